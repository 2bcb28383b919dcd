import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { BASE_URL_VARIABLE } from "@showtell/analysis/replay";
import { findDevServer, type Library } from "@showtell/library";
import { REFRESH_VARIABLE, RESET_VARIABLE } from "@showtell/replay";
import type { ReplayOptions } from "../runner/prepare";
import { withServerData } from "../runner/server-data";
import { findRunner, HOW_TO_INSTALL_RUNNER } from "./keep";

/** Runs the specs as they are now, edits included, and has each that passes learn from the server. Resolves to the exit code. */
export async function refresh(path: string, library: Library, options: ReplayOptions): Promise<number> {
  if (!existsSync(path))
    throw new Error(`There is no ${path}. Give --refresh a kept test, or a folder of them.`);
  const runner = findRunner(".");
  if (!runner) throw new Error(`This needs Playwright's runner. Install it with: ${HOW_TO_INSTALL_RUNNER}`);
  const devServer = await findDevServer(library.dir);
  const env = {
    ...process.env,
    [REFRESH_VARIABLE]: options.live ? "all" : "missing",
    [RESET_VARIABLE]: options.reset,
    ...(options.url && { [BASE_URL_VARIABLE]: options.url }),
  };
  return withServerData({ control: devServer?.control }, options, async (data) => {
    await data.protect();
    const args = [
      runner,
      "test",
      path.replaceAll("\\", "/"),
      "--workers=1",
      "--retries=0",
      "--reporter=list",
    ];
    const [code] = await once(spawn(process.execPath, args, { env, stdio: "inherit" }), "close");
    return (code as number | null) ?? 1;
  });
}
