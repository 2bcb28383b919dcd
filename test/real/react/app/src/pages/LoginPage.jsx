import { useMutation } from "@tanstack/react-query";
import { Navigate, useLocation } from "react-router";
import { logIn } from "../api/auth.js";
import { useAuthStore } from "../stores/auth.js";
import { Button } from "../ui/Button.jsx";
import { Field, Input } from "../ui/Field.jsx";

export function LoginPage() {
  const { user, setUser } = useAuthStore();
  const { state } = useLocation();
  const signIn = useMutation({ mutationFn: logIn, onSuccess: setUser });

  function submit(event) {
    event.preventDefault();
    signIn.mutate(Object.fromEntries(new FormData(event.currentTarget)));
  }

  if (user) return <Navigate to={state?.from ?? "/orders"} replace />;
  return (
    <main className="login">
      <form className="card panel" onSubmit={submit}>
        <h1>Welcome back</h1>
        <p className="muted">Sign in to manage your orders.</p>
        <Field label="Email">
          <Input name="email" type="email" autoComplete="username" required />
        </Field>
        <Field label="Password">
          <Input name="password" type="password" autoComplete="current-password" required />
        </Field>
        <Button type="submit" variant="primary" disabled={signIn.isPending}>
          Sign in
        </Button>
      </form>
    </main>
  );
}
