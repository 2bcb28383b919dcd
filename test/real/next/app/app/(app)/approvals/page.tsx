import { requireUser } from "@/lib/auth";
import { listAwaitingApproval } from "@/lib/claims";
import { Queue } from "./queue";

export default async function ApprovalsPage() {
  const user = await requireUser();
  return (
    <>
      <h1>Approvals</h1>
      <Queue claims={await listAwaitingApproval(user.id)} />
    </>
  );
}
