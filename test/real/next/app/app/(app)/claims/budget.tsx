import { setTimeout as sleep } from "node:timers/promises";
import { spendingBetween } from "@/lib/expenses";
import { formatMoney } from "@/lib/format";
import { totalOf, YEARLY_BUDGET } from "@/lib/policy";

/** Stands in for the round trip to the finance ledger. */
const LEDGER_MS = 300;

export async function Budget() {
  const [spending] = await Promise.all([spendingBetween("2025-01-01", "2026-01-01"), sleep(LEDGER_MS)]);
  return (
    <p className="quiet">The team has {formatMoney(YEARLY_BUDGET - totalOf(spending))} left for 2025.</p>
  );
}
