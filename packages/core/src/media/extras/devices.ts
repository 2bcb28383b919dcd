import { isMediumErased } from "../../journal/edits";
import type { Device } from "../../journal/session-meta";
import { fault } from "../../platform/guard";
import { listen, sleep } from "../../platform/native";
import { openFeed, type Feed, type FeedContext } from "../feed";
import type { Encoding } from "../segment";
import { deviceConstraints, listDevices } from "./device-list";

/** A track can end a moment before its device leaves the list. */
const LIST_LAG_MS = 300;

/**
 * Opens the device that was picked. When a microphone goes, the default takes over. Another camera would show what
 * the person has not seen in the preview, so only the same one does, when it is back.
 */
export async function openDevice(
  device: Device,
  context: FeedContext,
  video: MediaTrackConstraints,
  encoding: Encoding,
): Promise<Feed> {
  const { journal, clock, noteOmission, signal } = context;
  const { meta } = journal;
  const open = (id?: string): Promise<Feed> =>
    openFeed(device, context, deviceConstraints(device, id, video), encoding);
  const picked = meta.devices?.[device];
  const feed = await open(picked).catch(async (error: Error) => {
    const isMissing = /^(?:Overconstrained|NotFound)Error$/.test(
      (error.cause as Error | undefined)?.name ?? "",
    );
    if (device === "camera" || !picked || !isMissing) throw error;
    const fallback = await open();
    noteOmission("chosen_microphone", "it is not connected, so the default took over");
    return fallback;
  });
  const id = feed.stream.getTracks()[0]!.getSettings().deviceId;
  if (device === "camera") journal.edit.pickDevice(device, id);

  async function onEnded(): Promise<void> {
    const when = `at ${clock.now().toFixed(1)} s`;
    context.lose(device, `it was disconnected ${when}`);
    await sleep(LIST_LAG_MS);
    const listed = await listDevices(device);
    // Permission was withdrawn, which also hides the ids. That is not for us to undo.
    if (listed.some(({ deviceId }) => !deviceId || (deviceId === id && id !== "default"))) return;
    const stopWaiting = listen(navigator.mediaDevices, "devicechange", () => void reopen(), { signal });

    async function reopen(): Promise<void> {
      const usable = (await listDevices(device)).some(
        ({ deviceId }) => deviceId && (device === "microphone" || deviceId === id),
      );
      if (!usable || signal.aborted || isMediumErased(meta, device)) return;
      stopWaiting();
      await context.open(device);
    }
    await reopen();
  }

  return { ...feed, onEnded: () => void onEnded().catch(fault) };
}
