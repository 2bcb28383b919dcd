// What a page tells the person with, apart from its ordinary text.
import type { EventOf } from "@showtell/format";

export const KINDS: [EventOf<"page_message">["kind"], string][] = [
  ["dialog", 'dialog[open],[role="dialog"],[role="alertdialog"]'],
  ["alert", '[role="alert"],[aria-live="assertive"],.alert,.error'],
  [
    "validation",
    '[class*="error-message" i],[class*="errorMessage"],.invalid-feedback,.field-error,.Mui-error',
  ],
  ["toast", '[role="status"],[aria-live="polite"],[data-sonner-toast],.toast,.snackbar,.notification'],
];
export const MESSAGES = KINDS.map(([, selector]) => selector).join(",");
/** The overlays of dev servers, and how routers announce each page's title to screen readers. */
export const NOT_THE_APP =
  "nextjs-portal,#nuxt-devtools-container,#__next-route-announcer__,#svelte-announcer,.nuxt-route-announcer";
