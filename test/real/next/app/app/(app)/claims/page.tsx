import Link from "next/link";
import { Suspense } from "react";
import { requireUser } from "@/lib/auth";
import { listClaims } from "@/lib/claims";
import { formatMoney } from "@/lib/format";
import { Budget } from "./budget";

export default async function ClaimsPage() {
  const user = await requireUser();
  const claims = await listClaims(user.id);
  return (
    <>
      <header className="bar">
        <h1>My claims</h1>
        <Link href="/claims/new">New claim</Link>
      </header>
      <table>
        <thead>
          <tr>
            <th>Claim</th>
            <th>Status</th>
            <th>Comments</th>
            <th className="money">Total</th>
          </tr>
        </thead>
        <tbody>
          {claims.map((claim) => (
            <tr key={claim.id}>
              <td>
                <Link href={`/claims/${claim.id}`}>{claim.title}</Link>
              </td>
              <td>{claim.status}</td>
              <td>{claim.comments}</td>
              <td className="money">{formatMoney(claim.cents)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <Suspense fallback={<p className="quiet">Checking the budget…</p>}>
        <Budget />
      </Suspense>
    </>
  );
}
