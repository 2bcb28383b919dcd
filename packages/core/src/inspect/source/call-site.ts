import {
  callersIn,
  orderFrames,
  parseStack,
  sourceOfFrames,
  type RawFrame,
  type Source,
  type StackFrame,
} from "@showtell/format";
import { sharedTask } from "../../platform/pace";
import { loadMapper } from "../lazy";

interface CallSite {
  source?: Source;
  frames?: StackFrame[];
}

const MAX_LIBRARY_FRAMES = 5;
const MAX_UNMAPPED_FRAMES = 12;

/** A whole stack, mapped to source, with app frames first and a few library frames after them. */
export async function mapStack(rawFrames: RawFrame[]): Promise<CallSite> {
  if (!rawFrames.length) return {};
  const { mapFrame } = await loadMapper();
  const ordered = orderFrames(await Promise.all(rawFrames.map(mapFrame)));
  const appFrames = ordered.filter((frame) => !frame.library).length;
  return { source: sourceOfFrames(ordered), frames: ordered.slice(0, appFrames + MAX_LIBRARY_FRAMES) };
}

/** The caller of a patched function. */
export async function framesOfCall(site: Error): Promise<RawFrame[]> {
  // Formatting a stack is the costly part, so it waits until the app's own task is over.
  await sharedTask();
  return parseStack(site.stack, 1);
}

/** Just the app's line that made a call; or, where there is no map, the frames to resolve later. */
export async function locateCall(site: Error): Promise<CallSite> {
  const rawFrames = await framesOfCall(site);
  const { mapFrame } = await loadMapper();
  for (const [index, rawFrame] of rawFrames.entries()) {
    const frame = await mapFrame(rawFrame);
    if (frame.library) continue;
    if (frame.confidence) return { source: sourceOfFrames([frame]) };
    return { frames: await Promise.all(rawFrames.slice(index, index + MAX_UNMAPPED_FRAMES).map(mapFrame)) };
  }
  return {};
}

/** The same, with the app's lines that led there: the first is often inside the one wrapper that every call goes through. */
export async function locateCallers(site: Error): Promise<CallSite & { callers?: Source[] }> {
  const call = await locateCall(site);
  if (!call.source) return call;
  const { mapFrame } = await loadMapper();
  const frames = await Promise.all(parseStack(site.stack, 1).map(mapFrame));
  return { ...call, callers: callersIn(frames.flatMap((frame) => sourceOfFrames([frame]) ?? [])) };
}
