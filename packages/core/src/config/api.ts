import type { ExportFormat } from "@showtell/analysis";
import type { Omission, Session } from "@showtell/format";
import type { UploadState } from "./upload";
import type { Verification } from "./walkthrough";

export type RecorderStatus =
  "disabled" | "idle" | "starting" | "recording" | "paused" | "reviewing" | "stopping" | "error";

export interface SaveResult {
  /** The zip's name, or the session folder under the picked folder's name; null when nothing was written. */
  sessionPath: string | null;
  method: "filesystem" | "zip" | "dev-server" | "upload" | "none";
  filesPresent: string[];
  session: Session;
  files: Record<string, Blob>;
  /** Bytes written. */
  size: number;
  /** The session as text, for an agent, a prompt, a ticket or a program. */
  export(format: ExportFormat): string;
}

/** Immutable: a new object on every change. */
export interface RecorderSnapshot {
  status: RecorderStatus;
  /** Whole seconds recorded. */
  elapsed: number;
  errorCount: number;
  failedRequestCount: number;
  /** What is being dropped or is unavailable, and why. */
  notCaptured: Omission[];
  /** From 0 to 1 while a session or a replay is being put together. */
  progress: number;
  /** The last save. */
  result: SaveResult | null;
  /** Why the status is `error`, or why a replay could not be saved. */
  error: Error | null;
  /** Null unless the recording is a replay buffer. */
  replay: "keeping" | "saving" | null;
  upload: UploadState | null;
}

/** What the person agreed to. Media default to what the options offer, `typedValues` to true in dev only. */
export interface Choices {
  screen?: boolean;
  microphone?: boolean;
  screenshots?: boolean;
  typedValues?: boolean;
  /** Bodies, storage, state and the page's text. Default true where `privacy.appData` offers it. */
  appData?: boolean;
  /** Lets a dev server on this machine keep the cookies and storage for replays. Default false. */
  signIn?: boolean;
  /**
   * On the device only, by default. `vendor` also allows the audio to go to the browser's vendor, and `later` leaves the
   * words to the dev server.
   */
  transcript?: boolean | "vendor" | "later";
  /** Sends each remark to the dev server at once, for an agent to answer. Default false. */
  live?: boolean;
  /**
   * Keeps inputs from each page load from now on, for the next recording to begin with. False turns that off, and erases
   * them. By default it stays as it is. Only in dev, on localhost.
   */
  lookBack?: boolean;
}

export interface StartOptions extends Choices {
  /** These four count only where `media` offers them. The first two default to false. */
  camera?: boolean;
  tabAudio?: boolean;
  timelapse?: boolean;
  companion?: boolean;
  /** Ids from `enumerateDevices()`. */
  devices?: { camera?: string; microphone?: string };
  /** False makes an ordinary recording, although `replayBuffer` is configured. */
  replay?: boolean;
  /** Starts the replay buffer on later visits too, until `discard()`. */
  remember?: boolean;
}

/** An id alone, or an id with whatever else helps. */
export type User =
  string | number | { id?: string | number; name?: string; email?: string; [more: string]: unknown };

/** None of these throws or rejects: faults go to `onError`. */
export interface RecorderControls {
  /** Starts at once, with no consent dialog: the caller has asked. Call it from a click. */
  start(options?: StartOptions): Promise<void>;
  pause(): Promise<void>;
  resume(): Promise<void>;
  /** Saves, or retries a failed save. Resolves to null when nothing was saved. */
  stop(): Promise<SaveResult | null>;
  /** Ends the recording and erases it. For a replay buffer, this also withdraws a remembered consent. */
  discard(): Promise<void>;
  /** Adds a remark, tied to the element clicked within `mergeWindow`. */
  note(text: string): Promise<void>;
  /** Saves the last stretch of the replay buffer, which goes on. Resolves to null when nothing was saved. */
  saveReplay(): Promise<SaveResult | null>;
  /** Adds an event of the app's own, if a recording is running. */
  track(name: string, data?: unknown): void;
  /** Says who the person is, for sessions and for `sampleRate`. Null takes it back. */
  identify(user: User | null): void;
  /** Compares each remark's elements with the page. By default of the last saved or reopened session; null if none. */
  verify(session?: Session): Promise<Verification | null>;
}

export interface RecorderApi extends RecorderControls {
  subscribe(listener: () => void): () => void;
  getSnapshot(): RecorderSnapshot;
}

export const DISABLED: RecorderSnapshot = {
  status: "disabled",
  elapsed: 0,
  errorCount: 0,
  failedRequestCount: 0,
  notCaptured: [],
  progress: 0,
  result: null,
  error: null,
  replay: null,
  upload: null,
};
