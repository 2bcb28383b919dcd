import { createReadStream } from "node:fs";

/** The lines of a file, or of standard input for `-`: UTF-8, UTF-16 with or without a BOM, or Windows-1252. */
export async function* readLines(path: string): AsyncGenerator<string> {
  let decode: ((bytes?: Buffer) => string) | undefined;
  let partial = "";
  try {
    for await (const bytes of (path === "-"
      ? process.stdin
      : createReadStream(path)) as AsyncIterable<Buffer>) {
      decode ??= decoderFor(bytes);
      const lines = decode(bytes).split(/\r\n?|\n/);
      lines[0] = partial + lines[0];
      partial = lines.pop()!;
      yield* lines;
    }
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    const reason = { ENOENT: "there is no such file", EISDIR: "it is a folder" }[code] ?? message;
    throw new Error(`Cannot read ${path}: ${reason}.`, { cause: error });
  }
  yield partial + (decode?.() ?? "");
}

function decoderFor([first, second]: Buffer): (bytes?: Buffer) => string {
  if (first === 0x1f && second === 0x8b) throw new Error("it is compressed, so pipe it through gunzip");
  const wide =
    first === 0xff || second === 0 ? "utf-16le" : first === 0xfe || first === 0 ? "utf-16be" : undefined;
  let decoder = new TextDecoder(wide ?? "utf-8", { fatal: !wide });
  let endsInReturn = false;
  return (bytes) => {
    let text: string;
    try {
      text = decoder.decode(bytes, { stream: Boolean(bytes) });
    } catch {
      decoder = new TextDecoder("windows-1252");
      text = decoder.decode(bytes, { stream: true });
    }
    // A CRLF that is split between two chunks ends one line.
    const rest = endsInReturn ? text.replace(/^\n/, "") : text;
    endsInReturn = text.endsWith("\r");
    return rest;
  };
}
