import { hasTrait, type SessionEvent } from "@showtell/format";

const DEV_REQUEST =
  /\/@(?:vite|react-refresh|id)\b|\/__(?:vite|nextjs|webpack|nuxt|showtell|manifest\?)|\/_nuxt\/builds\/|\/_next\/(?:webpack-)?hmr|\.hot-update\.|\/sockjs-node\b|\/favicon\.ico\b|\.map(?:\?|$)/;
const DEV_MESSAGE =
  /^\s*\[(?:vite|HMR|Fast Refresh|webpack-dev-server)\]|Download the \w+ DevTools|^ResizeObserver loop/i;
/** Mock Service Worker warns of each request that it has no handler for, ours among them. */
const OUR_CHUNK_IN_MSW =
  /^\[MSW\][^]{0,200}?(?:GET|POST|PUT) \S*(?:showtell|\/node_modules\/|\.(?:[cm]?[jt]sx?|vue|svelte|map)(?:\?\S*)?(?:\s|$))/;
const EXTENSION = /^[a-z-]+-extension:/;

export function isDevRequest(url: string): boolean {
  return DEV_REQUEST.test(url);
}

/** Whether the dev server, the browser or an extension caused it. */
export function isForeign(event: SessionEvent): boolean {
  switch (event.type) {
    case "network_request":
      return DEV_REQUEST.test(event.url) || EXTENSION.test(event.url);
    case "console":
      return DEV_MESSAGE.test(event.message) || OUR_CHUNK_IN_MSW.test(event.message);
    case "console_error":
      return (
        DEV_MESSAGE.test(event.message) ||
        Boolean(event.frames?.length && event.frames.every(({ file }) => EXTENSION.test(file)))
      );
    default:
      return false;
  }
}

/** Those, and the events that only a replay needs. */
export function isNoise(event: SessionEvent): boolean {
  switch (event.type) {
    // People switch tabs all the time, and a busy socket would bury the steps.
    case "environment":
      return event.visible !== undefined;
    case "socket":
      return true;
    default:
      return (
        isForeign(event) ||
        hasTrait(event, "starting_state") ||
        hasTrait(event, "for_replay") ||
        /^(?:attention|leads)$/.test(event.type)
      );
  }
}
