import { SIGN_IN_HEADER, VITE_ENDPOINT } from "@showtell/format";
import { handOffUrl } from "../../config/hand-off";
import { askDevServer } from "../../dev-server/ask";
import { readAppStorage } from "../../platform/app-storage";
import { fault } from "../../platform/guard";
import { within } from "../../platform/native";
import { pastRequests } from "../../platform/past-requests";

const MAX_STORAGE_SIZE = 1_000_000;
const MAX_PATHS = 4;
const WAIT_MS = 5000;

/** Has the dev server keep what signs the person in. It is read only now, and stored nowhere in the browser. */
export async function sendSignIn(): Promise<void> {
  await within(WAIT_MS, send()).catch((cause: unknown) =>
    fault(new Error("The dev server did not keep the sign-in", { cause })),
  );
}

async function send(): Promise<void> {
  const { local, session } = readAppStorage(MAX_STORAGE_SIZE);
  const headers = { [SIGN_IN_HEADER]: location.origin };
  await askDevServer({ method: "PUT", headers, body: JSON.stringify({ local, session }) });
  // Only a Vite server at the root of the origin sees a request below any path before the app does.
  if (handOffUrl() !== location.origin + VITE_ENDPOINT) return;
  await Promise.allSettled(
    apiPaths().map((path) => askDevServer({ headers }, "", location.origin + path + VITE_ENDPOINT)),
  );
}

/** Paths such as `/api`, to which a cookie may be limited. Cookies take no notice of ports. */
function apiPaths(): string[] {
  const paths = pastRequests()
    .map(({ name }) => new URL(name))
    .filter(({ hostname }) => hostname === location.hostname)
    .flatMap(({ pathname }) => /^\/[a-z][\w-]*(?=\/)/i.exec(pathname)?.[0] ?? []);
  return [...new Set(paths)].slice(0, MAX_PATHS);
}
