"use client";
import { useActionState } from "react";
import { createClaim } from "../actions";

export default function NewClaimPage() {
  const [state, action, isPending] = useActionState(createClaim, {});
  return (
    <>
      <h1>New claim</h1>
      <form action={action} className="fields">
        <label>
          Title <input name="title" defaultValue={state.values?.title} required />
        </label>
        <button disabled={isPending}>Create claim</button>
      </form>
      {state.error && (
        <p role="alert" className="error">
          {state.error}
        </p>
      )}
    </>
  );
}
