import { useState } from "react";
import { signIn } from "./actions/session.js";

export function Login() {
  const [problem, setProblem] = useState(null);

  function submit(event) {
    event.preventDefault();
    signIn(Object.fromEntries(new FormData(event.currentTarget))).catch((error) => setProblem(error.message));
  }

  return (
    <form className="splash" onSubmit={submit}>
      <h1>Whiteboard</h1>
      <label>
        Email
        <input name="email" type="email" autoComplete="username" required />
      </label>
      <label>
        Password
        <input name="password" type="password" autoComplete="current-password" required />
      </label>
      {problem && <p role="alert">{problem}</p>}
      <button>Sign in</button>
    </form>
  );
}
