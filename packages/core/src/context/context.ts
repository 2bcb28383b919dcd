import type { Consent, SessionEvent } from "@showtell/format";
import type { Redactor } from "@showtell/redact";
import type { Limits, RecorderOptions } from "../config/options";
import type { Inspector } from "../inspect/inspector";
import type { PrivateElements } from "../privacy/private-elements";
import type { TypedShapes } from "../privacy/typed-shapes";
import type { Attention } from "./attention";
import type { Clock } from "./clock";
import type { Page } from "./page";
import type { PageChanges } from "./page-changes";
import type { SessionMeta } from "../journal/session-meta";

/** `Omit`, applied to each member of a union. */
export type Without<Union, Key extends PropertyKey> = Union extends unknown ? Omit<Union, Key> : never;

/** An event before it has an id. `t` defaults to now. */
export type Draft<Event = SessionEvent> = Without<Event, "id" | "t"> & { t?: number };

export type Changes<Event> = Partial<Without<Event, "id" | "type">>;

/** An event is stored at once, and gains its outcome or source line when they are known. */
export interface Emitted<Event = SessionEvent> {
  id: number;
  update(changes: Changes<Event> | Promise<Changes<Event> | undefined>): void;
  /** For what a replay does not need, such as a source line. Look back puts that off until Record is pressed. */
  lookUp(find: () => Promise<Changes<Event> | undefined>): void;
}

export type Emit = <Type extends SessionEvent["type"]>(
  draft: Draft & { type: Type },
) => Emitted<Extract<SessionEvent, { type: Type }>> | undefined;

/** Fixed for the length of a recording on this page. */
export interface Settings {
  dev: boolean;
  consent: Consent;
  limits: Limits;
  options: RecorderOptions;
  /** This is Look back, which keeps inputs in memory and nothing else. */
  looksBack?: boolean;
}

/** Notes in the session, and in the widget, that something is missing. With `count`, it adds to a tally. */
export type NoteOmission = (what: string, why: string, count?: number) => void;

export interface BaseContext {
  clock: Clock;
  /** Returns undefined when a limit dropped the event. */
  emit: Emit;
  noteOmission: NoteOmission;
  settings: Settings;
  privacy: PrivateElements;
  redactor: Redactor;
  /** Absent where typed values are kept, since only secrets are masked then. */
  shapes?: TypedShapes;
  inspector: Inspector;
  attention: Attention;
  meta: SessionMeta;
}

/** For as long as the page is being watched. */
export interface PageContext extends BaseContext {
  page: Page;
  changes: PageChanges;
}

export function noteCut(noteOmission: NoteOmission, { argumentSize }: Limits): void {
  noteOmission("text", `over the limit of ${argumentSize} characters in one value`, 1);
}
