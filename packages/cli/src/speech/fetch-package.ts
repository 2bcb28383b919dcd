import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { gunzipSync } from "node:zlib";
import { createRedactor } from "@showtell/redact";
import type { Part } from "./parts";

const MAX_REASON = 300;

/**
 * Gives a package's unpacked archive. npm fetches it, from the working directory, and so uses the registry, token, proxy
 * and certificates that the project and the user have set up.
 */
export async function fetchPackage({ name, version }: Part, scratchFolder: string): Promise<Buffer> {
  const env = { ...process.env, npm_config_pack_destination: resolve(scratchFolder) };
  const args = ["pack", `${name}@${version}`, "--ignore-scripts", "--workspaces=false", "--loglevel=error"];
  try {
    // On Windows, npm is a batch file.
    await promisify(execFile)("npm", args, { env, shell: process.platform === "win32" });
    const file = `${name.replace("@", "").replace("/", "-")}-${version}.tgz`;
    return gunzipSync(await readFile(resolve(scratchFolder, file)));
  } catch (error) {
    // Not kept as the cause, since npm may have quoted a registry's address with its password.
    const reason = createRedactor().excerpt(reasonOf(error as Error & { stderr?: string }), MAX_REASON);
    // eslint-disable-next-line preserve-caught-error
    throw new Error(
      `npm could not fetch ${name}: ${reason}. To install from another machine's copy, add --model FOLDER.`,
    );
  }
}

function reasonOf({ message, stderr }: Error & { stderr?: string }): string {
  const lines = (stderr ?? "").split("\n").map((line) => line.replace(/^npm (?:error|ERR!) ?/, "").trim());
  return lines.find((line) => line && !/^(?:code|errno|syscall) /.test(line))?.replace(/\.$/, "") ?? message;
}
