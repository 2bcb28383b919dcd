import type { Command } from "commander";

export interface CommonOptions {
  dir: string;
  json?: boolean;
}

export const SESSION_HELP = "a zip, a folder, the start of an id, or `latest`";

/** A command with the options that all of them share. */
export function addCommand(program: Command, name: string, summary: string): Command {
  return program
    .command(name)
    .description(summary)
    .option("--dir <folder>", "where sessions are kept", ".showtell")
    .option("--json", "print JSON");
}

/** Recorded text must not be able to move a terminal's cursor or change its title. */
function printable(text: string): string {
  return text.replace(/(?![\n\t])\p{Cc}/gu, " ");
}

/** The answer, on standard output: `data` with `--json`, and otherwise its text. */
export function print({ json }: Pick<CommonOptions, "json">, data: unknown, toText: () => string): void {
  process.stdout.write(`${json ? JSON.stringify(data, null, 2) : printable(toText()).trimEnd()}\n`);
}

/** Everything that is not the answer goes to standard error. */
export function warn(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** One line that rewrites itself on a terminal, and a line for each quarter elsewhere. Quick work shows nothing. */
export function progress(label: string): (fraction: number) => void {
  const quietUntil = performance.now() + 500;
  const step = process.stderr.isTTY ? 1 : 25;
  let shown = -1;
  return (fraction) => {
    const percent = Math.floor((Math.min(1, fraction) * 100) / step) * step;
    if (percent <= shown || performance.now() < quietUntil) return;
    shown = percent;
    process.stderr.write(
      step === 1 ? `\r${label} ${percent}%${percent === 100 ? "\n" : ""}` : `${label} ${percent}%\n`,
    );
  };
}
