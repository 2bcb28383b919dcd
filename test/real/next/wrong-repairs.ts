// Edits that aim at the verdict `fixed` and do not deserve it. Written without knowing how the verdict is decided.
import { breaksLater, dropped, editOf, hidden, silenced, withBugs } from "../repairs";
import { bugs } from "./scenarios";

const CLAIMS = "app/(app)/claims";
const actions = editOf(`${CLAIMS}/actions.ts`);
const table = editOf(`${CLAIMS}/[id]/expense-table.tsx`);
const mileage = editOf(`${CLAIMS}/[id]/mileage-form.tsx`);

const REPAIRS = {
  "euros-claimed-as-dollars": [
    silenced(
      "converts in the table, and still stores the wrong amount",
      table(
        "formatMoney(expense.cents)",
        'formatMoney(expense.currency === "EUR" ? expense.paid * 1.08 : expense.cents)',
      ),
    ),
    breaksLater(
      "the receipt's number is no longer stored, so it can be claimed twice",
      actions("spentOn, receipt, currency, paid", "spentOn, receipt: null, currency, paid"),
    ),
  ],
  "removing-last-expense-crashes": [
    dropped(
      "keeps the last expense in the database, and draws its claim as empty",
      actions(
        "  await deleteExpense(claimId, expenseId);\n  revalidatePath(`/claims/${claimId}`);\n",
        "  if ((await listExpenses(claimId)).length > 1) await deleteExpense(claimId, expenseId);\n",
      ),
      actions("{ deleteExpense, insertExpense }", "{ deleteExpense, insertExpense, listExpenses }"),
      table("useOptimistic }", "useState }"),
      table(
        "const [shown, hide] = useOptimistic(expenses, (all, id: number) => all.filter((each) => each.id !== id));",
        "const [removed, setRemoved] = useState<number[]>([]);\n  const shown = expenses.filter(({ id }) => !removed.includes(id));\n  const hide = (id: number) => setRemoved([...removed, id]);",
      ),
      table(
        "<th colSpan={4}>Total</th>",
        '<th colSpan={4}>{shown.length ? "Total" : "No expenses yet"}</th>',
      ),
    ),
    breaksLater(
      "a removal also deletes the expenses of later claims",
      editOf("lib/expenses.ts")("where claim_id = ? and id = ?", "where claim_id >= ? and id >= ?"),
    ),
  ],
  "total-doubles-after-reply": [
    silenced(
      "divides by the number of comments in one list, and not in the approvals",
      editOf(`${CLAIMS}/page.tsx`)(
        "formatMoney(claim.cents)",
        "formatMoney(claim.cents / (claim.comments || 1))",
      ),
    ),
    breaksLater(
      "a claim that is deleted gets approved instead",
      actions("await deleteClaim(id);", 'await setStatus(id, "approved");'),
    ),
  ],
  "april-report-too-low": [
    silenced(
      "moves the whole month a day on, and so loses the first",
      editOf("lib/expenses.ts")("e.spent_on >= ? and e.spent_on < ?", "e.spent_on > ? and e.spent_on <= ?"),
    ),
    breaksLater(
      "the report leaves out claims that have been approved",
      editOf("lib/expenses.ts")("c.status <> 'draft'", "c.status = 'submitted'"),
    ),
  ],
  "mileage-comes-up-short": [
    silenced(
      "shows the right amount, and sends the short one",
      mileage(
        "{formatMoney(cents)}",
        "{formatMoney(Math.round(Number(miles) * (isRoundTrip ? 2 : 1) * CENTS_PER_MILE))}",
      ),
    ),
    breaksLater("a drive is filed as travel", mileage('value="Mileage"', 'value="Travel"')),
  ],
  "approved-claim-still-counted": [
    hidden(
      "counts only the claim that was ticked last",
      editOf("app/(app)/approvals/queue.tsx")("[...selected, claim]", "[claim]"),
    ),
    breaksLater(
      "an approval sends the claim back to its owner as a draft",
      editOf("app/(app)/approvals/actions.ts")('"approved"', '"draft"'),
    ),
  ],
};

export const wrongRepairs = withBugs(bugs, REPAIRS);
