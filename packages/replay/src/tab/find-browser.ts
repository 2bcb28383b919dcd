import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";

const COMMANDS = [
  "google-chrome",
  "google-chrome-stable",
  "chromium",
  "chromium-browser",
  "microsoft-edge",
  "microsoft-edge-stable",
];
const MAC_APPS = ["Google Chrome", "Chromium", "Microsoft Edge"];
const WINDOWS_PROGRAMS = [
  "Google/Chrome/Application/chrome.exe",
  "Chromium/Application/chrome.exe",
  "Microsoft/Edge/Application/msedge.exe",
];

export const BROWSER_HELP = "Install Chrome, Chromium or Edge, or set CHROMIUM_PATH to one.";

/** An installed Chrome, Chromium or Edge. Throws if `CHROMIUM_PATH` names something else than a program. */
export function findBrowser(env = process.env, platform = process.platform): string | undefined {
  if (!env.CHROMIUM_PATH) return candidates(env, platform).find(isProgram);
  if (isProgram(env.CHROMIUM_PATH)) return env.CHROMIUM_PATH;
  throw new Error(`CHROMIUM_PATH is ${env.CHROMIUM_PATH}, which is not a program. Correct it or unset it.`);
}

function candidates(env: NodeJS.ProcessEnv, platform: NodeJS.Platform): string[] {
  const within = (folders: (string | undefined)[], names: string[]): string[] =>
    names.flatMap((name) => folders.flatMap((folder) => (folder ? join(folder, name) : [])));
  if (platform === "win32")
    return within([env.LOCALAPPDATA, env.PROGRAMFILES, env["PROGRAMFILES(X86)"]], WINDOWS_PROGRAMS);

  const onPath = within(env.PATH?.split(delimiter) ?? [], COMMANDS);
  if (platform !== "darwin") return [...onPath, "/opt/google/chrome/chrome", "/opt/microsoft/msedge/msedge"];
  const apps = MAC_APPS.map((name) => `${name}.app/Contents/MacOS/${name}`);
  return [...within(["/Applications", join(env.HOME ?? homedir(), "Applications")], apps), ...onPath];
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
