import { spawnSync } from "node:child_process";
import { run } from "./run.js";

/** The commands that the tests call, and the Debian package of each. */
const PACKAGES = {
  chromium: "chromium",
  ffmpeg: "ffmpeg",
  "espeak-ng": "espeak-ng",
  pocketsphinx_continuous: ["pocketsphinx", "pocketsphinx-en-us", "pocketsphinx-testdata"],
  pulseaudio: "pulseaudio",
  unzip: "unzip",
  sqlite3: "sqlite3",
  Xvfb: "xvfb",
  "firefox-esr": "firefox-esr",
  WebKitWebDriver: "webkit2gtk-driver",
};
/** The tests pass without these. The shell makes them faster. */
const EXTRAS = ["fonts-inter", "fonts-noto-color-emoji", "chromium-headless-shell"];

function has(command) {
  return spawnSync(process.platform === "win32" ? "where" : "which", [command]).status === 0;
}

function isDebian() {
  return has("apt-get") && spawnSync("grep", ["-qx", "ID=debian", "/etc/os-release"]).status === 0;
}

function aptGet(...args) {
  const command = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq", ...args];
  const [first, ...rest] = process.getuid() === 0 ? command : ["sudo", ...command];
  run(first, rest, { stdio: ["inherit", "ignore", "inherit"] });
}

/** Installs the browsers and media tools that the tests need, or says which to install. */
export function installTools() {
  let missing = Object.keys(PACKAGES).filter((command) => !has(command));
  if (process.env.CHROMIUM_PATH) missing = missing.filter((command) => command !== "chromium");
  if (!missing.length) return;

  if (isDebian()) {
    const packages = [...missing.flatMap((command) => PACKAGES[command]), ...EXTRAS];
    console.log(`Installing ${packages.join(", ")}`);
    aptGet("update");
    return aptGet("install", "-y", ...packages);
  }
  if (missing.includes("chromium")) run("npx", ["playwright", "install", "chromium"]);
  const rest = missing.filter((command) => command !== "chromium");
  if (!rest.length) return;
  console.error(`The tests need ${rest.join(" and ")}. Install with your system's package manager.`);
  process.exit(1);
}

/** Only the matrix needs it, and its tests start a server of their own. */
export function installPostgres() {
  if (!isDebian() || has("pg_ctlcluster")) return;
  aptGet("update");
  aptGet("install", "-y", "postgresql");
}
