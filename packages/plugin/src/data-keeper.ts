// The program that copies a project's data. The dev server starts it, so that the `data` commands get the server's
// environment. It outlives both the server and the command line, and puts the data back when either of them ends.
import { setTimeout as sleep } from "node:timers/promises";
import {
  callsOver,
  holdData,
  recoverData,
  saveRecordedData,
  type HeldData,
  type ProjectData,
  type PutBack,
} from "@showtell/library";
import type { KeeperCalls, KeeperEvents } from "./dev-server/data";

/** After an interruption, the server may still be working on the replay's last request. */
const LAST_REQUEST_MS = 1000;

let held: HeldData | undefined;
let queue: Promise<unknown> = Promise.resolve();

function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const done = queue.then(work);
  queue = done.catch(() => {});
  return done;
}

async function putBack(): Promise<PutBack | undefined> {
  const data = held;
  held = undefined;
  return data?.putBack();
}

const say = (line: string): void => void server.say(line).catch(() => {});

async function rewind(project: ProjectData, sessionId?: string): Promise<boolean> {
  held ??= await holdData(project, say);
  return Boolean(sessionId && process.connected && (await held.rewindTo(sessionId)));
}

const calls: KeeperCalls = {
  save: (project, sessionId, when) => inTurn(() => saveRecordedData(project, sessionId, { ...when, say })),
  recover: ({ root }) => inTurn(() => recoverData(say, root)),
  rewind: (project, sessionId) => inTurn(() => rewind(project, sessionId)),
  compare: async (sessionId) => held?.compareWith(sessionId),
  putBack: () => inTurn(putBack),
};
const server = callsOver<KeeperEvents>(
  {
    post: (message) => process.connected && process.send!(message, undefined, {}, () => {}),
    on: (listener) => process.on("message", listener),
  },
  calls,
);

function finish(): void {
  // If this fails, the next command or start of the server finds the note, and says what to do.
  void inTurn(async () => held && sleep(LAST_REQUEST_MS).then(putBack))
    .catch(() => {})
    .then(() => process.exit());
}
for (const end of ["disconnect", "SIGINT", "SIGTERM", "SIGHUP"]) process.on(end, finish);
