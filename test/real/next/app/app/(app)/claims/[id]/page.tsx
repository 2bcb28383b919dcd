import { notFound } from "next/navigation";
import { requireUser } from "@/lib/auth";
import { findClaim, listComments } from "@/lib/claims";
import { type Expense, listExpenses } from "@/lib/expenses";
import { formatDay } from "@/lib/format";
import { addComment, discardClaim, submitClaim } from "../actions";
import { ExpenseForm } from "./expense-form";
import { ExpenseTable } from "./expense-table";
import { MileageForm } from "./mileage-form";

function periodOf(expenses: Expense[]) {
  if (expenses.length === 0) return "No expenses yet";
  const first = formatDay(expenses[0].spentOn);
  const last = formatDay(expenses[expenses.length - 1].spentOn);
  return first === last ? first : `${first} to ${last}`;
}

export default async function ClaimPage({ params }: { params: Promise<{ id: string }> }) {
  const user = await requireUser();
  const claim = await findClaim(Number((await params).id) || 0, user.id);
  if (!claim) notFound();
  const [expenses, comments] = await Promise.all([listExpenses(claim.id), listComments(claim.id)]);
  const isDraft = claim.status === "draft";

  return (
    <>
      <header className="bar">
        <h1>{claim.title}</h1>
        {isDraft && (
          <form action={submitClaim.bind(null, claim.id)} className="bar">
            <button disabled={!expenses.length}>Submit for approval</button>
            <button formAction={discardClaim.bind(null, claim.id)}>Delete claim</button>
          </form>
        )}
      </header>
      <p className="quiet">{periodOf(expenses)}</p>
      <ExpenseTable claimId={claim.id} expenses={expenses} canEdit={isDraft} />
      {isDraft && <ExpenseForm claimId={claim.id} />}
      {isDraft && <MileageForm claimId={claim.id} />}

      <h2>Comments</h2>
      <ul>
        {comments.map(({ id, author, body }) => (
          <li key={id}>
            <strong>{author}</strong> {body}
          </li>
        ))}
      </ul>
      <form action={addComment.bind(null, claim.id)} className="fields">
        <input name="body" aria-label="Comment" placeholder="Write a comment" size={50} required />
        <button>Add comment</button>
      </form>
    </>
  );
}
