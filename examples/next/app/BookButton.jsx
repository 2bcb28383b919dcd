"use client";
import { useState } from "react";

export function BookButton({ classId }) {
  const [outcome, setOutcome] = useState("");

  async function book() {
    const response = await fetch("/api/seats", { method: "POST", body: JSON.stringify({ classId }) });
    setOutcome(response.ok ? `Seat ${(await response.json()).seat} is yours` : "Something went wrong");
  }

  return outcome ? <p role="status">{outcome}</p> : <button onClick={book}>Book a seat</button>;
}
