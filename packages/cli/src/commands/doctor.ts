import type { Command } from "commander";
import type { Check } from "../setup/checks";
import { examples } from "../terminal/library-options";
import { addCommand, print, type CommonOptions } from "../terminal/output";

const SOMETHING_MISSING = 1;

export function addDoctor(program: Command): void {
  addCommand(program, "doctor", "Say what the set-up in this folder is missing, and how to fix it")
    .addHelpText("after", examples("doctor", "doctor --json"))
    .action(async (options: CommonOptions) => {
      const { runChecks } = await import("../setup/checks");
      const checks = await runChecks(options.dir);
      print(options, checks, () => checks.map(describe).join("\n"));
      if (checks.some(({ ok, required }) => required && !ok)) process.exitCode = SOMETHING_MISSING;
    });
}

function describe({ ok, required, title, fix }: Check): string {
  const line = `${(ok ? "ok" : required ? "missing" : "optional").padEnd(10)}${title}`;
  return fix ? `${line}\n${fix.replace(/^(?=.)/gm, " ".repeat(12))}` : line;
}
