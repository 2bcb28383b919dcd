import { InvalidArgumentError, Option, type Command } from "commander";
import { makeSecret } from "../serve/secrets";
import { table } from "../terminal/formats";
import { onInterrupt } from "../terminal/interrupt";
import { addReadingCommand, examples, libraryOf, type ReadingOptions } from "../terminal/library-options";
import { print, warn } from "../terminal/output";
import { parseAge, parseCount, parsePort, parseSize } from "../terminal/quantities";

interface ServeOptions extends ReadingOptions {
  host: string;
  port: number;
  uploadSecret?: string;
  readSecret?: string;
  origin?: string[];
  maxUpload: number;
  rateLimit: number;
  trustProxy?: number;
  maxAge?: number;
  maxTotal?: number;
}

const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|::1)$/;
const SHORT_SECRET = 16;

export function addServe(program: Command): void {
  addReadingCommand(program, "serve", "Receive uploaded sessions, and serve the viewer for them")
    .option("--host <address>", "where to listen; 0.0.0.0 is every interface", parseHost, "127.0.0.1")
    .option("--port <number>", "0 takes any that is free", parsePort, 7470)
    .addOption(secretOption("upload", "the secret that pages send to upload; it gives no read access"))
    .addOption(secretOption("read", "the secret that opens the viewer; it cannot upload"))
    .option(
      "--origin <origins...>",
      "the origins that may upload, or * (default: pages on localhost)",
      addOrigin,
    )
    .addOption(
      new Option("--max-upload <size>", "the largest session, zipped or unpacked")
        .argParser(aboveZero(parseSize))
        .default(500e6, "500MB"),
    )
    .option("--rate-limit <count>", "uploads a minute from one address", parseCount, 120)
    .option("--trust-proxy <count>", "how many proxies in front add to X-Forwarded-For", parseCount)
    .option("--max-age <age>", "remove uploads this long after they arrive, such as 30d", aboveZero(parseAge))
    .option(
      "--max-total <size>",
      "remove the oldest uploads when the total exceeds this size, such as 20GB",
      aboveZero(parseSize),
    )
    .addHelpText(
      "after",
      examples("serve", "serve --dir inbox --origin https://app.example.com --max-age 30d --max-total 20GB"),
    )
    .action(serve);
}

async function serve(options: ServeOptions): Promise<void> {
  const { uploadSecret = makeSecret(), readSecret = makeSecret(), origin: origins = [] } = options;
  checkSecrets(uploadSecret, readSecret);
  const library = await libraryOf(options, { quiet: true });
  const { startReceiver } = await import("../serve/server");
  const { url, close } = await startReceiver(library, { ...options, uploadSecret, readSecret, origins });
  const interrupted = new Promise<void>(onInterrupt);

  // A secret that the user gave is not printed, so that it stays out of logs.
  const started = {
    url,
    upload_url: `${url}upload`,
    dir: library.dir,
    upload_secret: options.uploadSecret ? undefined : uploadSecret,
    read_secret: options.readSecret ? undefined : readSecret,
  };
  print(options, started, () =>
    table([
      ["Viewer", url],
      ["Read secret", started.read_secret ?? "as given"],
      ["Upload URL", started.upload_url],
      ["Upload secret", started.upload_secret ?? "as given"],
      ["Origins", origins.join(" ") || "pages on localhost"],
      ["Directory", library.dir],
    ]),
  );
  if (started.upload_secret || started.read_secret)
    warn(
      "A generated secret lasts for this run. Set SHOWTELL_UPLOAD_SECRET and SHOWTELL_READ_SECRET to keep yours.",
    );
  if (!LOOPBACK.test(options.host))
    warn("This is plain HTTP, and other machines can reach it. Put a proxy with HTTPS in front.");
  warn("Press Ctrl+C to stop.");

  await interrupted;
  warn("Stopping.");
  await close();
}

function secretOption(kind: string, meaning: string): Option {
  return new Option(`--${kind}-secret <secret>`, `${meaning}; generated if not given`).env(
    `SHOWTELL_${kind.toUpperCase()}_SECRET`,
  );
}

/** Checked here and not in an option's parser, since Commander's error would quote the secret. */
function checkSecrets(upload: string, read: string): void {
  for (const [kind, secret] of Object.entries({ upload, read }))
    if (!/^[!-~]+$/.test(secret))
      throw new Error(`The ${kind} secret must be ASCII with no spaces, and not empty: it goes in a header.`);
  if (upload === read)
    throw new Error(
      "The two secrets must differ: the upload secret is public in your page, so anyone could read the sessions.",
    );
  if (read.length < SHORT_SECRET)
    warn(`The read secret is under ${SHORT_SECRET} characters, and may be guessed.`);
}

/** Refuses an empty host, which Node would take to mean every interface. */
function parseHost(text: string): string {
  const host = text.trim().replace(/^\[(.*)\]$/, "$1");
  if (!host) throw new InvalidArgumentError("Give an address, such as 127.0.0.1 or 0.0.0.0.");
  return host;
}

function addOrigin(text: string, origins: string[] = []): string[] {
  if (text === "*") return [...origins, text];
  if (!/^[a-z][a-z-]*:\/\/[^/?#*@,\s]+\/?$/i.test(text) || !URL.canParse(text))
    throw new InvalidArgumentError(
      "Give a scheme and a whole host with no path, such as https://app.example.com.",
    );
  const { protocol, host } = new URL(text);
  return [...origins, `${protocol}//${host}`];
}

/** Zero is often meant as "no limit", and here would refuse or remove everything. */
function aboveZero(parse: (text: string) => number): (text: string) => number {
  return (text) => {
    const amount = parse(text);
    if (!amount) throw new InvalidArgumentError("It must be more than zero.");
    return amount;
  };
}
