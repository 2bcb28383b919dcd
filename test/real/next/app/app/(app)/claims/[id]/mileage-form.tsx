"use client";
import { useActionState, useState } from "react";
import { formatMoney } from "@/lib/format";
import { CENTS_PER_MILE } from "@/lib/policy";
import { addExpense } from "../actions";

export function MileageForm({ claimId }: { claimId: number }) {
  const [{ error }, action, isPending] = useActionState(addExpense.bind(null, claimId), {});
  const [miles, setMiles] = useState("");
  const [isRoundTrip, setRoundTrip] = useState(false);
  const distance = Number(miles) * (isRoundTrip ? 2 : 1);
  const cents = Math.round(distance * CENTS_PER_MILE) || 0;

  function reset() {
    setMiles("");
    setRoundTrip(false);
  }

  return (
    <form action={action} onReset={reset} className="fields" aria-label="New drive">
      <input type="hidden" name="category" value="Mileage" />
      <input type="hidden" name="amount" value={cents / 100} />
      <label>
        Route <input name="description" size={16} required />
      </label>
      <label>
        Date <input name="spentOn" type="date" required />
      </label>
      <label>
        Miles{" "}
        <input
          inputMode="decimal"
          size={6}
          value={miles}
          onChange={(event) => setMiles(event.target.value)}
        />
      </label>
      <label>
        Round trip{" "}
        <input
          type="checkbox"
          checked={isRoundTrip}
          onChange={(event) => setRoundTrip(event.target.checked)}
        />
      </label>
      <output>{formatMoney(cents)}</output>
      <button disabled={isPending}>Add drive</button>
      {error && (
        <p role="alert" className="error">
          {error}
        </p>
      )}
    </form>
  );
}
