import Link from "next/link";
import type { ReactNode } from "react";
import { signOut } from "@/app/login/actions";
import { requireUser } from "@/lib/auth";

export default async function AppLayout({ children }: { children: ReactNode }) {
  const user = await requireUser();
  return (
    <>
      <nav>
        <strong>Outlay</strong>
        <Link href="/claims">My claims</Link>
        <Link href="/approvals">Approvals</Link>
        <Link href="/reports">Reports</Link>
        <form action={signOut}>
          {user.name} <button>Sign out</button>
        </form>
      </nav>
      <main>{children}</main>
    </>
  );
}
