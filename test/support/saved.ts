import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { eventsSchema, remarksSchema, sessionSchema } from "showtell/session";
import { setTimeout as sleep } from "node:timers/promises";

export const ROOT = resolve(import.meta.dirname, "../..");

export function scratchFolder(prefix) {
  mkdirSync(join(ROOT, ".tmp/scratch"), { recursive: true });
  return mkdtempSync(join(ROOT, ".tmp/scratch", `${prefix}-`));
}

/** Tests the archive with an independent tool, then reads it. */
export function openZip(path) {
  const folder = scratchFolder("session");
  execFileSync("unzip", ["-tq", path]);
  execFileSync("unzip", ["-q", path, "-d", folder]);
  return openFolder(folder);
}

/** Reads a session, and throws unless its files pass the schemas and are the ones that it lists. */
export function openFolder(folder) {
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const info = sessionSchema.parse(JSON.parse(read("session.json")));
  const { events } = eventsSchema.parse(JSON.parse(read("events.json")));
  const { remarks } = remarksSchema.parse(JSON.parse(read("remarks.json")));
  const files = readdirSync(folder, { recursive: true }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  if (String(files.toSorted()) !== String(info.files_present.toSorted())) {
    throw new Error(`files_present lists ${info.files_present}, but there are ${files}`);
  }
  return {
    folder,
    info,
    events,
    remarks,
    files,
    report: read("REPORT.md"),
    /** Every text file together. */
    text: files
      .filter((name) => /\.(?:json|md|ts)$/.test(name))
      .map(read)
      .join("\n"),
    path: (name) => join(folder, name),
    of: (...types) => events.filter(({ type }) => types.includes(type)),
    requests: (part = "") =>
      events.filter(({ type, url }) => type === "network_request" && url.includes(part)),
    omitted: (what) => info.not_captured.filter((omission) => omission.what === what),
  };
}

export function probe(path) {
  const args = ["-v", "error", "-show_format", "-show_streams", "-of", "json", path];
  const { format, streams } = JSON.parse(execFileSync("ffprobe", args, { encoding: "utf8" }));
  return { duration: Number(format.duration), ...streams[0], seconds: Number(format.duration) };
}

/** A picture, or the frame of a video at `t`, stretched to the viewport so that points are CSS pixels. */
export function picture(path, { t, width = 1280, height = 720 } = {}) {
  // A player shows the last frame before `t`, whereas ffmpeg's own seek gives the first one after it.
  const seek = t === undefined ? "" : `fps=20:round=up:start_time=0,select=gte(t\\,${t}),`;
  const args = [
    "-v",
    "error",
    "-reinit_filter",
    "0",
    "-i",
    path,
    "-vf",
    `${seek}scale=${width}:${height}`,
    "-frames:v",
    "1",
  ];
  const data = execFileSync("ffmpeg", [...args, "-f", "rawvideo", "-pix_fmt", "rgb24", "-"], {
    maxBuffer: 1e8,
    stdio: "pipe",
  });
  if (!data.length) throw new Error(`${path} has no frame at ${t}`);
  const at = (x, y) => {
    const offset = 3 * (Math.round(y) * width + Math.round(x));
    return [...data.subarray(offset, offset + 3)];
  };
  return {
    at,
    /** The nearest of a few plain colours, since video shifts them. */
    colorAt: (x, y) =>
      COLORS[
        at(x, y)
          .map((channel) => Number(channel > 128))
          .join("")
      ],
    /** The largest jump in brightness between neighbours: high for legible text, low for a blur or a flat fill. */
    sharpness(box) {
      let jump = 0;
      for (let y = box.y + 4; y < box.y + box.height - 4; y++) {
        for (let x = box.x + 4; x < box.x + box.width - 5; x++)
          jump = Math.max(jump, Math.abs(at(x, y)[1] - at(x + 1, y)[1]));
      }
      return jump;
    },
  };
}

const COLORS = { "000": "black", 100: "red", "010": "green", "001": "blue", 110: "yellow", 111: "white" };

/** Opens a session that a dev server has taken, once that has added its words and changes. */
export async function openCompleted(folder) {
  while (readdirSync(dirname(folder)).some((name) => name.startsWith(".completing-"))) await sleep(100);
  return openFolder(folder);
}
