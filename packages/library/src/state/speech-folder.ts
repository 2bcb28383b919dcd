import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";

/** Where the recogniser is, or would be put. Its name changes with its pinned files. */
export function speechFolder({ env, platform } = process): string {
  if (env.SHOWTELL_SPEECH_MODEL) return resolve(env.SHOWTELL_SPEECH_MODEL);
  const systemDefault = (platform === "win32" && env.LOCALAPPDATA) || join(homedir(), ".cache");
  return join(env.XDG_CACHE_HOME || systemDefault, "showtell", "moonshine-tiny-1");
}

export function isSpeechInstalled(): boolean {
  return existsSync(join(speechFolder(), "encoder_model.onnx"));
}
