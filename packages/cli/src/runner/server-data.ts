import { openControl, type Control, type DataComparison } from "@showtell/library";
import { runReset } from "@showtell/replay";
import type { ReplayOptions } from "./prepare";

/** The server's data, for the replays of one command. */
export interface ServerData {
  /** Whether a live replay can begin with the data that the recording began with, or with that of `--reset`. */
  canRewind: boolean;
  rewind(): Promise<void>;
  /** With the `data` option but no copy for this session, a replay's writes can at least be undone afterwards. */
  protect(): Promise<void>;
  isProtected: boolean;
  /** After a replay on rewound data. Undefined after `--reset`, whose seed need not be what was recorded. */
  compare(): Promise<DataComparison | undefined>;
  /** Absent if the app is not served by this project's dev server. */
  control?: Control["calls"];
  /** What was done, in sentences. */
  notes: Set<string>;
}

/** The present data is back when this settles. If this process ends first, the dev server puts it back. */
export async function withServerData<Result>(
  { control: socket, sessionId: id = "" }: { control?: string; sessionId?: string },
  { reset, onRewind }: ReplayOptions,
  use: (data: ServerData) => Promise<Result>,
): Promise<Result> {
  const control = socket ? await openControl(socket).catch(() => undefined) : undefined;
  const notes = new Set<string>();
  try {
    const about = await control?.calls.aboutData(id);
    let holding: Promise<void> | undefined;

    function protect(): Promise<void> {
      if (!about) return Promise.resolve();
      if (!holding)
        onRewind?.(
          `Saving ${about.description}, to put it back after the replay. Do not use the app until then.`,
        );
      return (holding ??= control!.calls.rewind());
    }

    async function rewind(): Promise<void> {
      await protect();
      onRewind?.(reset ? "Running the --reset command." : "Rewinding it to the start of the recording.");
      await (reset ? runReset(reset) : control!.calls.rewind(id));
      notes.add(
        reset
          ? "The --reset command ran before the live replay."
          : "The server's data was rewound to the start of the recording.",
      );
    }

    async function compare(): Promise<DataComparison | undefined> {
      if (reset) return undefined;
      return control!.calls.compareData(id).catch(() => {
        notes.add(
          "The server's data could not be read, so what the replay stored was not compared with the recording.",
        );
        return { rows: [], isMigrated: false, isHeldInMemory: false };
      });
    }

    const canRewind = Boolean(reset ?? about?.isRecorded);
    const data = {
      canRewind,
      rewind,
      protect,
      compare,
      isProtected: Boolean(about),
      control: control?.calls,
      notes,
    };
    return await use(data).finally(async () => {
      if (!holding) return;
      await holding;
      const { present, aside, hasOverwritten } = (await control!.calls.putBack())!;
      onRewind?.(
        `The data is back as it was.${aside ? ` Whatever was written meanwhile is in ${aside}.` : ""}`,
      );
      notes.add("The server's present data was saved before the replay, and put back after it.");
      if (hasOverwritten)
        notes.add(
          `The dev server loads its code anew, since a file of data was replaced. If anything else holds that file in memory, restart it before it writes. The data is also in ${present}.`,
        );
    });
  } finally {
    control?.close();
  }
}
