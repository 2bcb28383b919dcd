"use client";
import { startTransition, useOptimistic } from "react";
import type { Expense } from "@/lib/expenses";
import { formatDay, formatMoney } from "@/lib/format";
import { totalOf } from "@/lib/policy";
import { removeExpense } from "../actions";

type Props = { claimId: number; expenses: Expense[]; canEdit: boolean };

export function ExpenseTable({ claimId, expenses, canEdit }: Props) {
  const [shown, hide] = useOptimistic(expenses, (all, id: number) => all.filter((each) => each.id !== id));

  function remove(id: number) {
    startTransition(async () => {
      hide(id);
      await removeExpense(claimId, id);
    });
  }

  return (
    <table>
      <thead>
        <tr>
          <th>Date</th>
          <th>Expense</th>
          <th>Category</th>
          <th>Paid</th>
          <th className="money">Claimed</th>
          <td />
        </tr>
      </thead>
      <tbody>
        {shown.map((expense) => (
          <tr key={expense.id}>
            <td>{formatDay(expense.spentOn)}</td>
            <td>{expense.description}</td>
            <td>{expense.category}</td>
            <td>{formatMoney(expense.paid, expense.currency)}</td>
            <td className="money">{formatMoney(expense.cents)}</td>
            <td>{canEdit && <button onClick={() => remove(expense.id)}>Remove</button>}</td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th colSpan={4}>Total</th>
          <td className="money">{formatMoney(totalOf(shown))}</td>
          <td />
        </tr>
      </tfoot>
    </table>
  );
}
