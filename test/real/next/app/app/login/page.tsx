"use client";
import { useActionState } from "react";
import { signIn } from "./actions";

export default function LoginPage() {
  const [state, action, isPending] = useActionState(signIn, null);
  return (
    <main>
      <h1>Sign in to Outlay</h1>
      <form action={action} className="fields">
        <label>
          Email <input name="email" type="email" defaultValue={state?.email} required />
        </label>
        <label>
          Password <input name="password" type="password" autoComplete="current-password" required />
        </label>
        <button disabled={isPending}>Sign in</button>
      </form>
      {state && (
        <p role="alert" className="error">
          {state.error}
        </p>
      )}
    </main>
  );
}
