import { query } from "./db";

export interface Expense {
  id: number;
  description: string;
  category: string;
  spentOn: string;
  receipt: string | null;
  currency: string;
  /** In hundredths of `currency`. */
  paid: number;
  /** What is paid back, in US cents. */
  cents: number;
}

export interface Spending {
  category: string;
  cents: number;
}

export const listExpenses = (claimId: number) =>
  query<Expense>(
    `select id, description, category, spent_on as "spentOn", receipt, currency, paid, cents
     from expenses where claim_id = ? order by spent_on, id`,
    claimId,
  );

export function insertExpense(claimId: number, expense: Omit<Expense, "id">) {
  const { description, category, spentOn, receipt, currency, paid, cents } = expense;
  return query(
    `insert into expenses (claim_id, description, category, spent_on, receipt, currency, paid, cents)
     values (?, ?, ?, ?, ?, ?, ?, ?)`,
    claimId,
    description,
    category,
    spentOn,
    receipt,
    currency,
    paid,
    cents,
  );
}

export const deleteExpense = (claimId: number, id: number) =>
  query("delete from expenses where claim_id = ? and id = ?", claimId, id);

export const spendingBetween = (from: string, until: string) =>
  query<Spending>(
    `select e.category, cast(sum(e.cents) as integer) as cents
     from expenses e join claims c on c.id = e.claim_id
     where c.status <> 'draft' and e.spent_on >= ? and e.spent_on < ?
     group by e.category order by e.category`,
    from,
    until,
  );
