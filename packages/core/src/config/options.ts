import type { EventOf, Session, SessionEvent } from "@showtell/format";
import type { RecorderStatus, SaveResult } from "./api";
import type { Labels } from "./labels";
import type { UploadOptions } from "./upload";

export interface MediaOptions {
  /** Offer screen video. Default true. */
  screen?: boolean;
  /** Offer the microphone. Default true. */
  microphone?: boolean;
  /** Offer a live transcript of the microphone. Default true. */
  transcript?: boolean;
  /** Offer the camera, unticked. */
  camera?: boolean;
  /** Let the person pick the camera and the microphone, and follow those as they come and go. */
  devicePickers?: boolean;
  /** Offer the sound of the shared tab, unticked. */
  tabAudio?: boolean;
  /** Frames a second of the screen and the camera, at most. Default 15. */
  frameRate?: number;
  /** In pixels. A larger picture is scaled down. */
  maxWidth?: number;
  maxHeight?: number;
  /** Default `medium`. */
  quality?: "low" | "medium" | "high";
  /** Ring each click, for the video to show. */
  highlightClicks?: boolean;
  /** Offer a timelapse: by default a frame every 2 seconds, and none after 30 without input. */
  timelapse?: boolean | { intervalSeconds?: number; idleSeconds?: number };
  /** Offer to share the screen from a small window, so that the video goes on through page loads. */
  companion?: boolean;
}

export interface PrivacyOptions {
  /** Elements to treat like `[data-private]`. */
  selectors?: string[];
  /** Further key names whose values are redacted, in any case or spelling. */
  keys?: string[];
  /** Further patterns redacted wherever text is stored. */
  patterns?: RegExp[];
  /** Paths on which everything pauses. A string covers that path and all below it; `*` stands for any segment. */
  denyRoutes?: (string | RegExp)[];
  /** Offer to keep bodies, storage, state and the page's text, all scrubbed. Default true in dev only. */
  appData?: boolean;
  /** Which bodies to keep, scrubbed. Default `all` with app data, and otherwise `failed` in dev and `none` in production. */
  bodies?: "none" | "failed" | "all";
  /** Header names to keep, scrubbed, beyond the harmless few; or true for all. */
  headers?: boolean | string[];
  /**
   * Sees each redacted event before it is stored, and again whenever the event gains details.
   * Return a replacement, or null to drop it. If it throws, the event is dropped.
   */
  beforeEvent?: (event: SessionEvent) => SessionEvent | null | undefined | void;
}

export interface Limits {
  /** The recording is saved on reaching this. */
  durationSeconds: number;
  events: number;
  eventsPerSecond: number;
  /** Characters kept of one logged value, typed value or body. Unless it is set, app data keeps longer bodies. */
  argumentSize: number;
  screenshots: number;
}

export interface RecorderOptions {
  /** Enable the recorder in a production build. */
  forceEnable?: boolean;
  /** Let `?showtell=1`, or a parameter of this name, reveal the recorder in production. */
  forceEnableParam?: boolean | string;
  /** The share of people, from 0 to 1, who are offered the recorder without a link. Default 1. */
  sampleRate?: number;
  saveTo?: "auto" | "folder" | "zip" | "none";
  upload?: UploadOptions;
  /** Keeps only the last `seconds`, by default 120, to be saved after the fact. */
  replayBuffer?: boolean | { seconds?: number; offerOnError?: boolean };
  /** Saved with each session, redacted: the release, feature flags and the like. */
  metadata?: Record<string, unknown>;
  /**
   * Stores that showtell does not find by itself, each as a function that returns its state. They are read with App data
   * only. False records no state, no changes to the page and nothing of the server.
   */
  appState?: Record<string, () => unknown> | false;
  media?: MediaOptions;
  privacy?: PrivacyOptions;
  limits?: Partial<Limits>;
  /** Offer screenshots. Default true. */
  vision?: boolean;
  /** Look up components and source lines. Default true. */
  sourceLink?: boolean;
  /** Actions inside these elements are not recorded. */
  ignoreSelectors?: string[];
  /** How many milliseconds may lie between a click and the remark about it. Default 3000. */
  mergeWindow?: number;
  /** The language that is spoken, such as `de-DE`. Default the browser's. */
  language?: string;
  /** Read what each remark asks for from its words. Default true. */
  intent?: boolean;
  /** Look up the design tokens of elements that are remarked on. Default true. */
  tokens?: boolean;
  /** Rewrites an error's message before it is stored. */
  sanitizeError?: (message: string, stack: string | null) => string;

  /** With the widget, stopping opens the review, and the session is saved from there. */
  openEditorOnStop?: boolean;
  /** Such as `Alt+Shift+R`, the default; `Mod` is Command on a Mac and Control elsewhere. */
  shortcut?: string | false;
  theme?: "light" | "dark" | "system";
  position?: "bottom-right" | "bottom-left" | "top-right" | "top-left";
  zIndex?: number;
  /** The CSP nonce for the widget's styles, in browsers without constructed stylesheets. */
  nonce?: string;
  labels?: Partial<Labels>;
  startLabel?: string;
  stopLabel?: string;
  consentTitle?: string;
  consentDescription?: string;
  consentLabel?: string;

  /** Hears of the recorder's own faults, which never reach the app in any other way. */
  onError?: (error: Error) => void;
  onStatusChange?: (status: RecorderStatus) => void;
  onClick?: (click: EventOf<"click">) => void;
  /** Hears each finished stretch of speech, redacted. Times are recorded seconds. */
  onSegment?: (segment: { text: string; t: number; end_t: number }) => void;
  onReport?: (report: string, session: Session) => void;
  onSessionComplete?: (result: SaveResult) => void;
}
