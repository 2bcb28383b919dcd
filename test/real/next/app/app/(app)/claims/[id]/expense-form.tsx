"use client";
import { useActionState } from "react";
import { CATEGORIES, CURRENCIES } from "@/lib/policy";
import { addExpense } from "../actions";

function Choice({ name, options, value }: { name: string; options: string[]; value?: string }) {
  return (
    <select key={value} name={name} defaultValue={value}>
      {options.map((option) => (
        <option key={option}>{option}</option>
      ))}
    </select>
  );
}

export function ExpenseForm({ claimId }: { claimId: number }) {
  const [{ error, values }, action, isPending] = useActionState(addExpense.bind(null, claimId), {});
  return (
    <form action={action} className="fields" aria-label="New expense">
      <label>
        Description <input name="description" defaultValue={values?.description} size={16} required />
      </label>
      <label>
        Date <input name="spentOn" type="date" defaultValue={values?.spentOn} required />
      </label>
      <label>
        Category <Choice name="category" options={CATEGORIES} value={values?.category} />
      </label>
      <label>
        Amount <input name="amount" inputMode="decimal" defaultValue={values?.amount} size={6} required />
      </label>
      <label>
        Currency <Choice name="currency" options={CURRENCIES} value={values?.currency} />
      </label>
      <label>
        Receipt <input name="receipt" defaultValue={values?.receipt} size={6} />
      </label>
      <button disabled={isPending}>Add expense</button>
      {error && (
        <p role="alert" className="error">
          {error}
        </p>
      )}
    </form>
  );
}
