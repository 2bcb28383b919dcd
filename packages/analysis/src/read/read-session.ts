import { withWholeBodies, type SessionInfo } from "@showtell/format";
import { describeUnknownTypes } from "../events/unreadable";
import { plural } from "../text/markdown";
import type { ReadResult, SessionFiles } from "./files";
import { importRiffrec, isRiffrec } from "./importers/riffrec";
import { importTape } from "./importers/tape";
import { blankInfo, repairInfo, stableId } from "./info";
import { checkItems, listIn } from "./items";
import { parseJson, type Fields, type Json } from "./json";
import { entryPath, findRoot } from "./paths";

const PARTS = ["session.json", "events.json", "remarks.json"];

/** Reads a session from the files of a folder or zip, or from a lone tape. Rejects, with the reason, if it cannot. */
export async function readSession(input: SessionFiles): Promise<ReadResult> {
  const names = new Map<string, string>();
  for (const name of input.names) {
    const path = entryPath(name);
    if (path !== undefined) names.set(path, name);
  }
  const paths = [...names.keys()];
  const root = findRoot(paths);
  if (root === undefined) {
    const [tape, ...others] =
      paths.length === 1 ? paths : paths.filter((path) => /\.tape\b.*\.json$/i.test(path));
    if (others.length) throw new Error("it holds more than one session");
    if (!tape || /\.(?:zip|webm|mp4|jpg|png|md)$/i.test(tape)) throw new Error("it has no session.json");
    return { ...importTape(parseJson(tape, await input.bytes(names.get(tape)!))), root: "", replaced: paths };
  }

  const nameOf = (path: string): string => names.get(root + path)!;
  const files: Required<SessionFiles> = {
    names: paths.filter((path) => path.startsWith(root)).map((path) => path.slice(root.length)),
    bytes: (path) => input.bytes(nameOf(path)),
    tail: async (path, length) =>
      input.tail?.(nameOf(path), length) ?? (await input.bytes(nameOf(path))).subarray(-length),
  };
  return { ...(await readFolder(files)), root };
}

async function readFolder(files: Required<SessionFiles>): Promise<Omit<ReadResult, "root">> {
  const parts: (Json | undefined)[] = [];
  const warnings: string[] = [];
  const losses: string[] = [];
  const extra: Record<string, Uint8Array> = {};
  for (const name of PARTS) {
    const bytes = files.names.includes(name) ? await files.bytes(name) : undefined;
    const part = bytes && parseJson(name, bytes);
    refuseNewer(part?.data);
    parts.push(part);
    if (!part) losses.push(`${name} is missing`);
    else if (!bytes.length) losses.push(`${name} is empty`);
    else if (part.cut) losses.push(`${name} is cut short, and was read as far as it goes`);
    if (part?.guess) warnings.push(`${name} ${part.guess}.`);
    if (bytes?.length && (part?.cut || part?.guess)) extra[`damaged/${name}`] = bytes;
  }

  const [header, timeline, said] = parts;
  if (isRiffrec(header?.data, timeline?.data)) {
    const imported = await importRiffrec(
      header?.data ?? {},
      timeline?.data ?? {},
      listIn(timeline, "events"),
      files,
    );
    const lost = losses.filter((loss) => !loss.startsWith("remarks.json"));
    imported.session.info.not_captured.push(...lost.map((why) => ({ what: "data", why })));
    return { ...imported, warnings: [...warnings, ...lost.map((loss) => `${loss}.`), ...imported.warnings] };
  }
  if (!parts.some((part) => part?.data && "schema_version" in part.data))
    throw new Error(
      header?.cut || timeline?.cut
        ? losses.join("; ").replaceAll(", and was read as far as it goes", "")
        : "its JSON has no schema_version, so it is not a showtell session",
    );

  const { events, remarks, faults } = checkItems(listIn(timeline, "events"), listIn(said, "remarks"));
  const blank = (): SessionInfo =>
    blankInfo(stableId(header?.data?.started_at, events.slice(0, 20)), events.at(-1)?.t ?? 0);
  const { info, repaired } = repairInfo(header?.data ?? { ...blank(), files_present: files.names }, blank);
  losses.push(...faults);
  if (repaired.length) losses.push(`session.json has no valid ${repaired.join(", ")}; defaults stand in`);
  // Losses go into the report too, since whoever reads it does not see the warnings.
  info.not_captured = [...losses.map((why) => ({ what: "data", why })), ...info.not_captured];
  warnings.push(...losses.map((loss) => `${loss}.`), ...describeAbsent(info.files_present, files.names));
  const unknownTypes = describeUnknownTypes(events);
  if (unknownTypes) warnings.push(unknownTypes);
  return {
    session: { info, events: withWholeBodies(events), remarks },
    warnings,
    ...(Object.keys(extra).length > 0 && { extra }),
  };
}

function refuseNewer(data: Fields | undefined): void {
  const version = data?.schema_version;
  const major = typeof version === "string" || typeof version === "number" ? parseInt(String(version)) : NaN;
  if (major > 1)
    throw new Error(
      `it is in format ${major}.x, and this showtell reads format 1.x only; upgrade it to open this session`,
    );
}

function describeAbsent(listed: string[], names: string[]): string[] {
  const present = new Set([...names, ...PARTS, "REPORT.md"]);
  const [first, ...rest] = listed.filter((name) => !present.has(name));
  if (first === undefined) return [];
  return [
    `${JSON.stringify(first.slice(0, 80))}${rest.length ? ` and ${plural(rest.length, "other file")} are` : " is"} listed in session.json but missing.`,
  ];
}
