import { exportSession, type ExportFormat } from "@showtell/analysis";
import {
  isAction,
  isProblem,
  type ActionEvent,
  type Remark,
  type Session,
  type SessionEvent,
} from "@showtell/format";
import { fold, unescaped } from "@showtell/redact";
import { sessionOf } from "../delivery/session";
import type { Records } from "../journal/journal";
import type { Medium } from "../journal/session-meta";
import type { Recording } from "../recording/recording";
import { openDraft } from "./draft";
import { eraseEvents } from "./erase";
import { editRemarks, savedIntents, type RemarkEditor } from "./remarks";
import { pageTextOf, removeFromUnlisted, removeText } from "./remove-text";
import { eraseHistory, isBeforeRecord } from "./history";

export { claimForReview } from "./stored";

export type Shot = Records["shot"];

/** A medium that was recorded, or a file that a reopened session came with. */
export interface Attachment {
  medium?: Medium;
  path?: string;
  size: number;
  remove(): void;
}

/** What a held recording contains, and the edits that a person can make to it. */
export interface Review {
  remarks: RemarkEditor;
  title(): string;
  retitle(title: string): void;
  steps(): ActionEvent[];
  /** Those with this text in any field. */
  events(search?: string): SessionEvent[];
  /** Those that keep this text from the page, out of sight. */
  remarksKeeping(search: string): Remark[];
  /** With the `search` that found them, that text also leaves what the remarks keep from the page. */
  removeEvents(events: SessionEvent[], search?: string): void;
  /** Replaces it in every record. Returns how many pictures went with it. `firstSeen` is a deleted event that held it. */
  removeText(text: string, firstSeen?: SessionEvent): number;
  isBeforeRecord(event: SessionEvent): boolean;
  /** Deletes what Look back has kept. */
  removeHistory(): void;
  shotsOf(owner: number): Shot[];
  removeShot(shot: Shot): void;
  /** Deletes every screenshot, the video and the timelapse. Absent if there is none. */
  pictureRemover(): (() => void) | undefined;
  attachments(): Attachment[];
  canUndo(): boolean;
  undo(): void;
  /** As it stands, with the edits so far. */
  session(): Session;
  export(format: ExportFormat): string;
}

const WHY = "deleted in review";
const MEDIA_FILES: [Medium, RegExp][] = [
  ["screen", /^recording[.-]/],
  ["microphone", /^voice[.-]/],
  ["camera", /^camera[.-]/],
  ["timelapse", /^timelapse\./],
];
const MAX_TITLE_LENGTH = 200;

export async function openReview(recording: Recording): Promise<Review> {
  await recording.settle();
  const { journal, context } = recording;
  const { meta, edit } = journal;
  const draft = await openDraft(journal, recording.remarks.noteRevision);
  const remarks = editRemarks(draft, journal, context);

  function noteDeleted(what: string, count?: number): void {
    edit.noteOmission(what, WHY, count);
  }

  function events(search = ""): SessionEvent[] {
    const wanted = search.trim().toLowerCase();
    const found = draft.all("event").filter((event) => !wanted || mentions(event, wanted));
    return found.sort((a, b) => a.t - b.t || a.id - b.id);
  }

  function session(): Session {
    const said = remarks.all().map((remark) => ({ ...remark, intents: savedIntents(remark) }));
    return sessionOf(meta, events(), said);
  }

  function recorded(medium: Medium): Attachment[] {
    const segments = meta.segments.flatMap((segment, index) => (segment.medium === medium ? index : []));
    const chunks = draft.all("chunk").filter(({ segment }) => segments.includes(segment));
    const remove = (): void =>
      draft.change(() => {
        draft.bury(segments.map((index) => `segment ${index}` as const));
        // It was kept only for the words that would be made from the voice.
        if (medium === "microphone")
          eraseEvents(
            draft,
            draft.all("event").filter(({ type }) => type === "attention"),
          );
        noteDeleted(medium);
      });
    return chunks.length
      ? [{ medium, size: chunks.reduce((sum, { data }) => sum + data.size, 0), remove }]
      : [];
  }

  function kept(file: Records["file"]): Attachment {
    const { path, data } = file;
    const medium = MEDIA_FILES.find(([, name]) => name.test(path))?.[0];
    const remove = (): void =>
      draft.change(() => {
        draft.erase("file", [file]);
        noteDeleted(medium ?? "files");
      });
    return { medium, path, size: data.size, remove };
  }

  function attachments(): Attachment[] {
    return [...MEDIA_FILES.flatMap(([medium]) => recorded(medium)), ...draft.all("file").map(kept)];
  }

  return {
    remarks,
    events,
    canUndo: draft.canUndo,
    undo: draft.undo,
    title: () => meta.info.title,
    retitle: (title) =>
      draft.change(() => {
        edit.describe({ title: context.redactor.excerpt(title.trim(), MAX_TITLE_LENGTH) });
      }),
    steps: () => events().filter(isAction),
    remarksKeeping(search) {
      const wanted = search.trim().toLowerCase();
      return wanted ? remarks.all().filter((remark) => mentions(pageTextOf(remark), wanted)) : [];
    },
    removeText(text, firstSeen) {
      let pictures = 0;
      draft.change(() => {
        pictures = removeText(draft, recording, text.trim(), firstSeen);
        noteDeleted("text");
        if (pictures) noteDeleted("screenshots", pictures);
      });
      return pictures;
    },
    removeEvents: (doomed, search) =>
      draft.change(() => {
        eraseEvents(draft, doomed);
        if (search?.trim()) removeFromUnlisted(draft, journal, search.trim());
        if (doomed.length) noteDeleted("events", doomed.length);
        for (const { type } of doomed.filter(isProblem))
          edit.count(type === "console_error" ? "errors" : "failedRequests", -1);
      }),
    isBeforeRecord: (event) => isBeforeRecord(event, journal),
    removeHistory: () =>
      draft.change(() => {
        eraseHistory(draft, journal);
        noteDeleted("what came before Record");
      }),
    shotsOf: (id) => draft.all("shot").filter(({ owner }) => owner === id),
    removeShot: (shot) =>
      draft.change(() => {
        draft.erase("shot", [shot]);
        noteDeleted("screenshots", 1);
      }),
    attachments,
    pictureRemover() {
      const shots = draft.all("shot");
      const films = attachments().filter(({ medium }) => medium === "screen" || medium === "timelapse");
      if (!shots.length && !films.length) return undefined;
      return () =>
        draft.change(() => {
          draft.erase("shot", shots);
          if (shots.length) noteDeleted("screenshots", shots.length);
          for (const film of films) film.remove();
        });
    },
    session,
    export: (format) => exportSession(session(), format),
  };
}

function mentions(value: unknown, text: string): boolean {
  if (typeof value === "string")
    return [value, unescaped(value).text].some((spelling) => fold(spelling).includes(fold(text)));
  return (
    typeof value === "object" && value !== null && Object.values(value).some((item) => mentions(item, text))
  );
}
