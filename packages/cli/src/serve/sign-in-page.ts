import { createHash } from "node:crypto";
import type { ServerResponse } from "node:http";

const STYLE = `
  :root { color-scheme: light dark; font: 15px/1.5 system-ui, sans-serif }
  main { max-width: 22rem; margin: 20vh auto 0; padding: 0 1rem }
  h1 { font-size: 1.4rem }
  form { display: grid; gap: 0.5rem }
  input, button { font: inherit; padding: 0.5rem }
  p { margin: 0 }
  [role="alert"] { color: light-dark(#b3261e, #ffb4ab) }
`;

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Type": "text/html; charset=utf-8",
  "Content-Security-Policy": `default-src 'none'; style-src 'sha256-${createHash("sha256").update(STYLE).digest("base64")}'; form-action 'self'; frame-ancestors 'none'`,
};

/** The form has no action, so a link to a session keeps its fragment through signing in. `problem` is HTML. */
export function sendSignInPage(response: ServerResponse, status: number, problem?: string): void {
  response.writeHead(status, HEADERS).end(`<!doctype html>
<html lang="en">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Sign in to showtell</title>
<style>${STYLE}</style>
<main>
  <h1>showtell</h1>
  <form method="post">
    <label for="secret">Read secret</label>
    <input id="secret" name="secret" type="password" autocomplete="current-password" required autofocus>
    ${problem ? `<p role="alert">${problem}</p>` : ""}
    <button>Sign in</button>
    <p>Whoever runs <code>showtell serve</code> has it.</p>
  </form>
</main>
</html>`);
}
