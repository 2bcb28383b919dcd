"use client";
import { useState, useTransition } from "react";
import type { Claim } from "@/lib/claims";
import { formatMoney } from "@/lib/format";
import { totalOf } from "@/lib/policy";
import { approveClaims } from "./actions";

export function Queue({ claims }: { claims: Claim[] }) {
  const [selected, setSelected] = useState<Claim[]>([]);
  const [isPending, startTransition] = useTransition();
  const isSelected = (claim: Claim) => selected.some(({ id }) => id === claim.id);

  function toggle(claim: Claim) {
    setSelected(isSelected(claim) ? selected.filter(({ id }) => id !== claim.id) : [...selected, claim]);
  }

  function approve() {
    startTransition(async () => {
      await approveClaims(selected.map(({ id }) => id));
      setSelected([]);
    });
  }

  if (!claims.length) return <p>Nothing is waiting for you.</p>;
  return (
    <>
      <table>
        <thead>
          <tr>
            <td />
            <th>Claim</th>
            <th>From</th>
            <th className="money">Total</th>
          </tr>
        </thead>
        <tbody>
          {claims.map((claim) => (
            <tr key={claim.id}>
              <td>
                <input
                  type="checkbox"
                  aria-label={`Select ${claim.title}`}
                  checked={isSelected(claim)}
                  onChange={() => toggle(claim)}
                />
              </td>
              <td>{claim.title}</td>
              <td>{claim.owner}</td>
              <td className="money">{formatMoney(claim.cents)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <div className="bar">
        <p className="selection">
          {selected.length} selected, {formatMoney(totalOf(selected))}
        </p>
        <button disabled={isPending || !selected.length} onClick={approve}>
          Approve
        </button>
      </div>
    </>
  );
}
