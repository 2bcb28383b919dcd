// The dev server's side of the `data` option. The work is done by data-keeper.ts, in a process of its own.
import { fork } from "node:child_process";
import {
  BEGIN_WAIT_MS,
  callsOver,
  describeData,
  hasRecordedData,
  isDataAway,
  type Calls,
  type DevServerCalls,
  type Moment,
  type ProjectData,
} from "@showtell/library";
import { DATA_KEEPER_PATH } from "../config/programs";

export interface KeeperCalls {
  save(project: ProjectData, sessionId: string, when: { moment: Moment; until: number }): Promise<void>;
  recover(project: Pick<ProjectData, "root">): Promise<void>;
  /** Resolves to whether it wrote over a plain file. */
  rewind(project: ProjectData, sessionId?: string): Promise<boolean>;
  compare: DevServerCalls["compareData"];
  putBack: DevServerCalls["putBack"];
}

export interface KeeperEvents {
  say(line: string): void;
}

/** The dev server's terminal, variables and modules. */
export interface Surroundings {
  log(line: string): void;
  environment(): NodeJS.ProcessEnv;
  /** Has the app's server code start anew, so that it holds no file in memory as that was before it was replaced. */
  reload(after: "rewinding" | "putting back"): Promise<void> | void;
}

interface Keeper {
  calls: Calls<KeeperCalls>;
  exited: Promise<unknown>;
  end(): void;
}

/** The request took some of the page's waiting time to arrive. */
const SAVE_MS = BEGIN_WAIT_MS / 2;

function startKeeper({ log, environment }: Surroundings): Keeper {
  // Detached, so that Ctrl+C does not reach it. The dev server's own flags, such as a debugger's, are not for it.
  const child = fork(DATA_KEEPER_PATH, {
    detached: true,
    execArgv: [],
    env: { ...environment(), NODE_OPTIONS: "" },
    stdio: ["ignore", "ignore", "ignore", "ipc"],
  });
  const events: KeeperEvents = { say: (line) => log(`showtell: ${line}`) };
  const calls = callsOver<KeeperCalls>(
    { post: (message) => child.send(message, () => {}), on: (listener) => child.on("message", listener) },
    events,
  );
  const exited = new Promise((resolve) => child.on("exit", resolve).on("error", resolve));
  void exited.then(() => calls.$close(new Error("The process that copies the data was stopped.")));
  return { calls, exited, end: () => void (child.connected && child.disconnect()) };
}

/** Puts the data back, if a killed run has left it rewound. The option may have been removed since. */
export async function recover(root: string, surroundings: Surroundings): Promise<void> {
  if (!isDataAway({ root })) return;
  const { calls, end } = startKeeper(surroundings);
  await calls
    .recover({ root })
    .catch((error: Error) => surroundings.log(`showtell could not put your data back: ${error.message}`))
    .finally(end);
}

export async function saveData(
  project: ProjectData,
  sessionId: string,
  moment: Moment,
  surroundings: Surroundings,
): Promise<void> {
  // The copy at the end is only for comparing rows, which the file of a `save` command does not show.
  if (moment === "end" && !(Array.isArray(project.data) && hasRecordedData(project, sessionId))) return;
  const { calls, end } = startKeeper(surroundings);
  await calls
    .save(project, sessionId, { moment, until: Date.now() + SAVE_MS })
    .catch((error: Error) =>
      surroundings.log(
        `showtell could not save ${describeData(project)} for this recording: ${error.message}`,
      ),
    )
    .finally(end);
}

/** For one connection of the command line's. */
export function dataCalls(
  project: ProjectData | undefined,
  surroundings: Surroundings,
  closed: Promise<unknown>,
): Pick<DevServerCalls, "aboutData" | "rewind" | "compareData" | "putBack"> {
  let keeper: Keeper | undefined;
  let isStale = false;

  async function reloadIfStale(): Promise<void> {
    if (!isStale) return;
    isStale = false;
    await surroundings.reload("putting back");
  }

  void closed.then(() => keeper?.end());
  return {
    aboutData: (sessionId) =>
      project && { description: describeData(project), isRecorded: hasRecordedData(project, sessionId) },
    async rewind(sessionId) {
      if (!project) throw new Error("The plugin has no `data` option.");
      if (!keeper) {
        keeper = startKeeper(surroundings);
        keeper.exited
          .then(() => recover(project.root, surroundings))
          .then(reloadIfStale)
          .catch(() => {});
      }
      // If the command line is killed, nobody hears what was written over.
      isStale = Array.isArray(project.data);
      if (await keeper.calls.rewind(project, sessionId)) await surroundings.reload("rewinding");
    },
    compareData: async (sessionId) => keeper?.calls.compare(sessionId),
    async putBack() {
      const done = await keeper?.calls.putBack();
      isStale = Boolean(done?.hasOverwritten);
      await reloadIfStale();
      return done;
    },
  };
}
