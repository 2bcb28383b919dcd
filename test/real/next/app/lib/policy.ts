export const CATEGORIES = ["Travel", "Lodging", "Meals", "Supplies", "Mileage"];
export const CURRENCIES = ["USD", "EUR", "GBP"];
export const CENTS_PER_MILE = 67;
export const YEARLY_BUDGET = 600_000;
const RECEIPT_NEEDED_FROM = 2500;

export const totalOf = (items: { cents: number }[]) => items.reduce((sum, { cents }) => sum + cents, 0);

export function objectionTo(expense: { category: string; cents: number; receipt: string | null }) {
  if (!CATEGORIES.includes(expense.category)) return "Choose a category.";
  if (!(expense.cents > 0)) return "Enter an amount above zero.";
  if (expense.category !== "Mileage" && expense.cents >= RECEIPT_NEEDED_FROM && !expense.receipt)
    return "Expenses of $25 or more need a receipt number.";
}
