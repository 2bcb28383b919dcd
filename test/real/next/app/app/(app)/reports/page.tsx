"use client";
import { useEffect, useState } from "react";
import type { Spending } from "@/lib/expenses";
import { formatMoney } from "@/lib/format";
import { totalOf } from "@/lib/policy";

const MONTHS = { "2025-05": "May 2025", "2025-04": "April 2025", "2025-03": "March 2025" };

type Report = { categories?: Spending[]; error?: string };

export default function ReportsPage() {
  const [month, setMonth] = useState("2025-05");
  const [{ categories, error }, setReport] = useState<Report>({});

  useEffect(() => {
    let isCurrent = true;
    fetch(`/api/spending?month=${month}`)
      .then((response) => response.json())
      .catch(() => ({ error: "The report could not be loaded." }))
      .then((report) => isCurrent && setReport(report));
    return () => {
      isCurrent = false;
    };
  }, [month]);

  return (
    <>
      <header className="bar">
        <h1>Team spending</h1>
        <select aria-label="Month" value={month} onChange={(event) => setMonth(event.target.value)}>
          {Object.entries(MONTHS).map(([value, name]) => (
            <option key={value} value={value}>
              {name}
            </option>
          ))}
        </select>
      </header>
      {error && (
        <p role="alert" className="error">
          {error}
        </p>
      )}
      {categories && (
        <table>
          <thead>
            <tr>
              <th>Category</th>
              <th className="money">Spent</th>
            </tr>
          </thead>
          <tbody>
            {categories.map(({ category, cents }) => (
              <tr key={category}>
                <td>{category}</td>
                <td className="money">{formatMoney(cents)}</td>
              </tr>
            ))}
          </tbody>
          <tfoot>
            <tr>
              <th>Total</th>
              <td className="money">{formatMoney(totalOf(categories))}</td>
            </tr>
          </tfoot>
        </table>
      )}
    </>
  );
}
