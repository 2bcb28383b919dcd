import { VITE_ENDPOINT } from "@showtell/format";
import { readSignIn, storageSchema, writeSignIn } from "../state/sign-ins";
import { cookiesOf } from "./cookies";
import { readBoundedJson } from "./guards";
import { Refusal } from "./refusal";

const MAX_STORAGE_BYTES = 8e6;

/** Keeps the storage that a page sent, with the cookies that came along. */
export async function receiveSignIn(request: Request, origin: string): Promise<void> {
  const body = await readBoundedJson(request.body, MAX_STORAGE_BYTES);
  const storage = storageSchema.safeParse(body).data;
  if (!storage) throw new Refusal(400, "the sign-in cannot be read");
  writeSignIn({ origin, saved_at: new Date().toISOString(), cookies: cookiesOf(request), ...storage });
}

/** Adds the cookies that a browser sends only below some path, such as `/api`, to the sign-in just kept. */
export function receivePathCookies(request: Request, origin: string): void {
  const signIn = readSignIn(origin);
  if (!signIn) return;
  const path = new URL(request.url).pathname.slice(0, -VITE_ENDPOINT.length);
  const added = cookiesOf(request, path).filter(
    ({ name, value }) =>
      !signIn.cookies.some((known) => known.name === name && (known.value === value || known.path === path)),
  );
  if (added.length) writeSignIn({ ...signIn, cookies: [...signIn.cookies, ...added] });
}
