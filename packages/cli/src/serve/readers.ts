import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { text } from "node:stream/consumers";
import { createRateLimit } from "./rate-limit";
import { bearerOf, isSecret, makeSecret } from "./secrets";
import type { SenderOf } from "./sender";
import { sendSignInPage } from "./sign-in-page";

const WRONG_SECRETS_A_MINUTE = 30;
const MAX_FORM_BYTES = 4096;

/**
 * Lets through to `viewer` only those who have the read secret. A script sends it as a bearer token. A person types it
 * once, and gets a cookie, which is the only credential that a `<video>` can send.
 */
export function forReaders(readSecret: string, senderOf: SenderOf, viewer: RequestListener): RequestListener {
  // The cookie's value is unrelated to the secret, since a browser sends a cookie to every port of the host.
  const pass = makeSecret();
  const guesses = createRateLimit(WRONG_SECRETS_A_MINUTE);
  const cookieFor = ({ socket }: IncomingMessage): string => `showtell-${socket.localPort}=${pass}`;

  function isSignedIn(request: IncomingMessage): boolean {
    const cookies = request.headers.cookie?.split(/; */) ?? [];
    return cookies.some((cookie) => isSecret(cookie, cookieFor(request)));
  }

  function signIn(request: IncomingMessage, response: ServerResponse): void {
    // HTTPS ends at a proxy, so only the browser can say that it is in use.
    const secure = request.headers.origin?.startsWith("https:") ? "; Secure" : "";
    const cookie = `${cookieFor(request)}; HttpOnly; SameSite=Lax${secure}`;
    response.writeHead(303, { Location: "./", "Set-Cookie": cookie, "Cache-Control": "no-store" }).end();
  }

  async function guard(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const isPage = request.url?.split("?")[0] === "/";
    const isForm = isPage && request.method === "POST";
    if (!isForm && isSignedIn(request)) return viewer(request, response);

    function refuse(status: number, problem?: string): void {
      response.setHeader("WWW-Authenticate", "Bearer");
      if (isPage) return sendSignInPage(response, status, problem);
      response
        .writeHead(status, { "Content-Type": "text/plain; charset=utf-8", "Cache-Control": "no-store" })
        .end(problem ?? "This needs the read secret. In a browser, reload the page to sign in.");
    }

    const given = isForm ? await secretInForm(request) : bearerOf(request);
    if (given === undefined) return refuse(401);
    const wait = guesses.waitFor(senderOf(request));
    if (wait) {
      response.setHeader("Retry-After", wait);
      return refuse(429, "There were too many wrong secrets. Try again in a minute.");
    }
    if (isSecret(given, readSecret)) return (isForm ? signIn : viewer)(request, response);
    guesses.count(senderOf(request));
    refuse(401, "That is not the read secret.");
  }

  return (request, response) => void guard(request, response).catch(() => response.destroy());
}

async function secretInForm(request: IncomingMessage): Promise<string | undefined> {
  const isSmall = Number(request.headers["content-length"]) <= MAX_FORM_BYTES;
  return isSmall ? new URLSearchParams(await text(request)).get("secret")?.trim() : undefined;
}
