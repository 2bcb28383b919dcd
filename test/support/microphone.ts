import { execFile, spawn } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { showtell } from "./cli";
import { ROOT } from "./saved";

const LIBRIVOX = "/usr/share/pocketsphinx/test/data/librivox";
export const MODEL = join(ROOT, ".tmp/speech");

/** The LibriVox readings of Debian's pocketsphinx-testdata, with its transcription of each. */
export function readings() {
  const lines = readFileSync(join(LIBRIVOX, "transcription"), "utf8").matchAll(/<s> (.*) <\/s> \((.*)\)/g);
  return [...lines].map(([, words, name]) => ({ words, path: join(LIBRIVOX, `${name}.wav`) }));
}

export async function installRecogniser() {
  const { code, stderr } = await showtell(["transcribe", "--install"], {
    env: { ...process.env, SHOWTELL_SPEECH_MODEL: MODEL },
  });
  if (code) throw new Error(stderr);
}

/** A sound server of its own, whose one microphone hears what `play` plays. A browser finds it by `env`. */
export async function startMicrophone() {
  // The path of a socket has to be short.
  const home = mkdtempSync(join(tmpdir(), "sound-"));
  const socket = join(home, "socket");
  const modules = [
    "module-null-sink sink_name=room",
    "module-remap-source master=room.monitor source_name=microphone",
    `module-native-protocol-unix auth-anonymous=1 socket=${socket}`,
  ];
  const flags = ["-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no"];
  const server = spawn("pulseaudio", [...flags, ...modules.flatMap((module) => ["-L", module])], {
    env: { PATH: process.env.PATH, HOME: home, XDG_RUNTIME_DIR: home },
    stdio: "ignore",
  });
  while (!existsSync(socket)) {
    if (server.exitCode !== null) throw new Error("pulseaudio did not start");
    await sleep(50);
  }
  const env = { PULSE_SERVER: `unix:${socket}` };
  return {
    env,
    play: (path) =>
      promisify(execFile)("paplay", ["--latency-msec=200", path], { env: { ...process.env, ...env } }),
    close() {
      server.once("exit", () => rmSync(home, { recursive: true, force: true })).kill();
    },
  };
}
