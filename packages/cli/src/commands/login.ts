import type { Command } from "commander";
import { plural } from "../terminal/formats";
import { examples } from "../terminal/library-options";
import { addCommand, print, type CommonOptions } from "../terminal/output";

interface LoginOptions extends CommonOptions {
  allowHost?: string[];
  forget?: boolean;
}

export function addLogin(program: Command): void {
  addCommand(program, "login", "Sign in to the app once, so that replays start signed in")
    .argument("[url]", "where the app runs (default: the running dev server)")
    .option(
      "--allow-host <host>",
      "let the browser reach this host as well as localhost; may be repeated",
      (host, known: string[] = []) => [...known, host],
    )
    .option("--forget", "remove the saved sign-in for this URL, or all sign-ins if none is given")
    .addHelpText("after", examples("login", "login http://localhost:5173", "login --forget"))
    .action((url: string | undefined, options: LoginOptions) =>
      options.forget ? forget(url, options) : login(url, options),
    );
}

async function forget(url: string | undefined, options: LoginOptions): Promise<void> {
  if (url !== undefined && !(/^https?:\/\//i.test(url) && URL.canParse(url)))
    throw new Error(`${url} is not an http or https address, such as http://localhost:5173.`);
  const { forgetSignIns } = await import("@showtell/library");
  const removed = forgetSignIns(url && new URL(url).origin);
  print(options, { removed }, () => `Removed ${plural(removed, "sign-in")}.`);
}

async function login(given: string | undefined, options: LoginOptions): Promise<void> {
  const [{ findDevServer, writeSignIn }, { signInByHand }] = await Promise.all([
    import("@showtell/library"),
    import("../browser/sign-in-by-hand"),
  ]);
  const url = given ?? (await findDevServer(options.dir))?.origin;
  if (!url) throw new Error("No dev server is running. Start it, or give the address: showtell login <url>");
  const signIn = await signInByHand(url, options.allowHost);
  const { origin, cookies, local, session } = signIn;
  const counts = { cookies: cookies.length, stored: Object.keys(local).length + Object.keys(session).length };
  if (!counts.cookies && !counts.stored)
    throw new Error(`${origin} set no cookie and stored nothing, so there is no sign-in to keep.`);
  writeSignIn(signIn);
  print(
    options,
    { origin, ...counts },
    () =>
      `Kept the sign-in for ${origin} for 7 days: ${plural(counts.cookies, "cookie")} and ${plural(counts.stored, "stored value")}.`,
  );
}
