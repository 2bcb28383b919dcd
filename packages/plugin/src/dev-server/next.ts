import { readdirSync, utimesSync } from "node:fs";
import { join } from "node:path";
import type { PluginOptions } from "../config/options";
import { watchThisThread } from "../server-watch/watch";
import { noteListening } from "./hand-off";
import { sharedWithRoute } from "./next-shared";
import { startServerParts } from "./server-parts";

/** Next reads its config in the server's process, once that listens, and again in that process's workers. */
export function startInNext(data: PluginOptions["data"]): void {
  const { env } = process;
  if (env.SHOWTELL_SERVER_PID || env.NODE_ENV !== "development") return;
  env.SHOWTELL_SERVER_PID = String(process.pid);
  const root = process.cwd();
  const parts = startServerParts({
    root,
    data,
    log: console.log,
    environment: () => process.env,
    watch: watchThisThread(),
    reload: (after) => (after === "putting back" ? restart(root) : undefined),
  });
  sharedWithRoute().parts = parts;
  noteListening(root, env.PORT && `http://localhost:${env.PORT}`, parts);
}

/**
 * Next has no way to load its modules anew but to restart, which it does when its config is touched. A restart would end
 * a replay, so it comes only after one.
 */
function restart(root: string): void {
  const config = readdirSync(root).find((name) => /^next\.config\.\w+$/.test(name));
  if (config) utimesSync(join(root, config), new Date(), new Date());
}
