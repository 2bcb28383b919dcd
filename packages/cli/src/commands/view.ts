import { InvalidArgumentError, type Command } from "commander";
import { addCommand, print, SESSION_HELP, warn, type CommonOptions } from "../output";

interface ViewOptions extends CommonOptions {
  port?: number;
  open: boolean;
}

export function view(program: Command): void {
  addCommand(program, "view", "Play sessions in the browser")
    .argument("[session]", `${SESSION_HELP}; without one, the gallery`)
    .option("--port <number>", "the port on 127.0.0.1; 0 takes any that is free", toPort)
    .option("--no-open", "print the address, and start no browser")
    .action(async (session: string | undefined, options: ViewOptions) => {
      const { openBrowser, serveViewer } = await import("../view/serve");
      const url = await serveViewer(options.dir, session, options.port);
      print(options, { url }, () => url);
      warn("Press Ctrl+C to stop.");
      if (options.open) openBrowser(url);
    });
}

function toPort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError("It must be from 0 to 65535.");
  return Number(text);
}
