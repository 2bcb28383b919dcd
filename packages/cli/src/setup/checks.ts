import { accessSync, constants, existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { isSpeechInstalled, openLibrary, speechFolder } from "@showtell/library";
import { BROWSER_HELP, findBrowser } from "@showtell/replay";
import { findPlaywright, HOW_TO_INSTALL_PLAYWRIGHT } from "../browser/load-chromium";
import { ffmpegFeatures, HOW_TO_INSTALL, WITHOUT_LIBASS } from "../media/ffmpeg";
import { checkModel, HOW_TO_INSTALL_SPEECH } from "../speech/install";
import { plural } from "../terminal/formats";
import { AGENT_NAMES, agentSteps } from "./agents";
import { planSetup } from "./plan";
import type { Step } from "./step";

export interface Check {
  id: string;
  title: string;
  ok: boolean;
  /** Whether recording and handing over a session depend on it. */
  required: boolean;
  /** Present unless it is `ok`. */
  fix?: string;
}

export async function runChecks(dir: string): Promise<Check[]> {
  const { app, agents } = planSetup(dir, [...AGENT_NAMES]);
  // A config beside the app serves an agent that is started there.
  const besideApp = agentSteps(dir, { root: "", app: "" }, [...AGENT_NAMES]);
  const configs = [
    ...new Set([...agents, ...besideApp].filter(({ isDone }) => isDone).map(({ file }) => file)),
  ];
  return [
    ...app.map(checkStep),
    await checkDirectory(dir),
    optional(
      "mcp",
      `an agent's MCP config${configs.length ? ` (${configs.join(", ")})` : ""}`,
      configs.length
        ? undefined
        : "Run `npx showtell init --apply`. Ignore this if your config is outside the project, where doctor does not look.",
    ),
    await checkSpeech(),
    checkFfmpeg(),
    checkBrowser(),
    optional(
      "playwright",
      "Playwright, for verify and trace",
      findPlaywright() ? undefined : HOW_TO_INSTALL_PLAYWRIGHT,
    ),
  ];
}

function checkStep({ id, title, file, isDone, instructions, content }: Step): Check {
  const fix = content === undefined ? instructions : "Run `npx showtell init --apply`.";
  return {
    id,
    title: file ? `${title} (${file})` : title,
    ok: isDone,
    required: true,
    ...(!isDone && { fix }),
  };
}

async function checkDirectory(dir: string): Promise<Check> {
  const check = { id: "directory", title: `the directory ${dir}`, required: true };
  try {
    let nearest = resolve(dir);
    while (!existsSync(nearest)) nearest = dirname(nearest);
    accessSync(nearest, constants.W_OK);
    if (!existsSync(dir))
      return { ...check, title: `${check.title}, which the first session makes`, ok: true };
    const { sessions, unreadable } = await openLibrary(dir).list();
    const skipped = unreadable.length
      ? ` and ${unreadable.length} unreadable, which \`npx showtell list\` names`
      : "";
    return {
      ...check,
      title: `${check.title}, with ${plural(sessions.length, "session")}${skipped}`,
      ok: true,
    };
  } catch (error) {
    return {
      ...check,
      ok: false,
      fix: `Make it a folder that you can write to: ${(error as Error).message}`,
    };
  }
}

async function checkSpeech(): Promise<Check> {
  const title = "the recogniser, which turns speech into words on this machine";
  if (!isSpeechInstalled()) return optional("speech", title, HOW_TO_INSTALL_SPEECH);
  return checkModel(speechFolder()).then(
    () => optional("speech", `${title} (${speechFolder()})`),
    (error: Error) => optional("speech", title, error.message),
  );
}

function checkFfmpeg(): Check {
  const features = ffmpegFeatures();
  const fix = !features ? HOW_TO_INSTALL : features.libass ? undefined : WITHOUT_LIBASS;
  return optional("ffmpeg", "ffmpeg, for GIF, MP4 and frames of the video", fix);
}

function checkBrowser(): Check {
  const title = "Chrome, Chromium or Edge";
  try {
    const path = findBrowser();
    return path ? optional("browser", `${title} (${path})`) : optional("browser", title, BROWSER_HELP);
  } catch (error) {
    return optional("browser", title, (error as Error).message);
  }
}

function optional(id: string, title: string, fix?: string): Check {
  return { id, title, ok: !fix, required: false, fix };
}
