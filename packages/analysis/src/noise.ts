import { hasTrait, type SessionEvent } from "@showtell/format";

const DEV_REQUEST =
  /\/@(?:vite|react-refresh|id)\b|\/__(?:vite|nextjs|webpack|nuxt|showtell)|\/_next\/(?:webpack-)?hmr|\.hot-update\.|\/sockjs-node\b|\/favicon\.ico\b|\.map(?:\?|$)/;
const DEV_MESSAGE =
  /^\s*\[(?:vite|HMR|Fast Refresh|webpack-dev-server)\]|Download the \w+ DevTools|^ResizeObserver loop/i;
const EXTENSION = /^[a-z-]+-extension:/;

/** What the dev server, the browser and its extensions do on their own account, and what only a replay needs. */
export function isNoise(event: SessionEvent): boolean {
  switch (event.type) {
    case "network_request":
      return DEV_REQUEST.test(event.url) || EXTENSION.test(event.url);
    case "console":
      return DEV_MESSAGE.test(event.message);
    case "console_error":
      return (
        DEV_MESSAGE.test(event.message) ||
        Boolean(event.frames?.length && event.frames.every(({ file }) => EXTENSION.test(file)))
      );
    default:
      return hasTrait(event, "starting_state");
  }
}
