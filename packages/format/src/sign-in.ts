// What the recorder and the dev server agree on about cookies and the sign-in.

/** Names the cookies that the page can read. Any other that comes with the request is HttpOnly. */
export const VISIBLE_COOKIES_HEADER = "x-showtell-visible-cookies";
/** Marks a request that carries the sign-in, and holds the page's origin. */
export const SIGN_IN_HEADER = "x-showtell-sign-in";
/** How the endpoint's path ends under Vite, which also takes cookies at this name below any other path. */
export const VITE_ENDPOINT = "/__showtell";

/** `host` may have a port. */
export function isLoopbackHost(host: string): boolean {
  return /^(?:(?:[\w.-]+\.)?localhost|127(?:\.\d+){3}|\[::1\])(?::\d+)?$/i.test(host);
}
