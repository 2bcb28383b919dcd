import type { Command } from "commander";
import { addCommand, print, SESSION_HELP, warn, type CommonOptions } from "../terminal/output";
import { parsePort } from "../terminal/quantities";

interface ViewOptions extends CommonOptions {
  port?: number;
  open: boolean;
}

export function view(program: Command): void {
  addCommand(program, "view", "Play sessions in the browser")
    .argument("[session]", `${SESSION_HELP}; without one, the gallery`)
    .option("--port <number>", "the port on 127.0.0.1; 0 takes any that is free", parsePort)
    .option("--no-open", "print the address, and start no browser")
    .action(async (session: string | undefined, options: ViewOptions) => {
      const { openBrowser, serveViewer } = await import("../view/serve");
      const url = await serveViewer(options.dir, session, options.port);
      print(options, { url }, () => url);
      warn("Press Ctrl+C to stop.");
      if (options.open) openBrowser(url);
    });
}
