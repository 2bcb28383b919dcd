import { parseRemark } from "@showtell/analysis";
import type { ElementInfo, Intent, Remark } from "@showtell/format";
import { redactRecord } from "@showtell/redact";
import type { BaseContext } from "../context/context";
import { inRemarkOrder } from "../journal/edits";
import type { Journal } from "../journal/journal";
import { enrich } from "../remarks/enrich";
import type { Draft } from "./draft";
import { eraseBelongings } from "./erase";

export interface RemarkEditor {
  all(): Remark[];
  /** At least one, so that there is always something to reclassify. */
  intentsOf(remark: Remark): Intent[];
  /** The elements that it could be about instead, those nearest in time first. */
  targetsFor(remark: Remark): ElementInfo[];
  reword(id: number, text: string): void;
  /** Keeps a rewording that is still being typed from being lost in a crash. */
  backUp(id: number, text: string): void;
  reclassify(id: number, index: number, action: Intent["action"]): void;
  retarget(id: number, element: ElementInfo | undefined): Promise<void>;
  move(id: number, by: -1 | 1): void;
  mergeWithNext(id: number): void;
  remove(id: number): void;
}

const MAX_TARGETS = 200;
const NO_DETAILS = { attribute: null, direction: null, magnitude: null, value: null };
const SENTIMENTS: Record<Intent["action"], Intent["sentiment"]> = {
  change: "issue",
  add: "issue",
  remove: "issue",
  fix: "issue",
  keep: "positive",
  question: "question",
  note: "note",
};

export function editRemarks(
  draft: Draft,
  journal: Journal,
  { redactor, settings }: BaseContext,
): RemarkEditor {
  const all = (): Remark[] => inRemarkOrder(journal.meta, draft.all("remark"));
  const redacted = (text: string): string =>
    redactor.excerpt(text.trim(), settings.limits.argumentSize, redactor.words);
  const reclassified = new Set<string>();

  function edit(id: number, work: (remark: Remark, place: number, remarks: Remark[]) => void): void {
    const remarks = all();
    const place = remarks.findIndex((remark) => remark.id === id);
    if (place >= 0) draft.change(() => work(remarks[place]!, place, remarks));
  }

  /** For each intent, the kind that the person gave it. In a saved session, that shows only by differing from the words. */
  function chosenKinds({ id, text, intents = [] }: Remark): (Intent["action"] | undefined)[] {
    const read = parseRemark(text);
    return intents.map(({ action }, at) =>
      reclassified.has(`${id} ${at}`) || action !== (read[at]?.action ?? "note") ? action : undefined,
    );
  }

  function remove(remark: Remark): void {
    draft.erase("remark", [remark]);
    eraseBelongings(draft, [remark.id]);
  }

  return {
    all,
    intentsOf,
    targetsFor({ t }) {
      const byNearness = [
        ...draft.all("remark"),
        ...draft
          .all("event")
          .flatMap((event) =>
            "element" in event && event.element ? { t: event.t, elements: [event.element] } : [],
          ),
      ].sort((a, b) => Math.abs(a.t - t) - Math.abs(b.t - t));
      return distinct(byNearness.flatMap(({ elements }) => elements)).slice(0, MAX_TARGETS);
    },
    backUp(id, text) {
      const remark = all().find((one) => one.id === id);
      if (remark && text.trim()) draft.backUp("remark", remark, { ...remark, text: redacted(text) });
    },
    reword: (id, text) =>
      edit(id, (remark) => {
        const reworded = {
          ...remark,
          intents: settings.options.intent === false ? [] : undefined,
          text: redacted(text),
        };
        const chosen = chosenKinds(remark);
        const intents = intentsOf(reworded).map((intent, at) =>
          chosen[at] ? withAction(intent, chosen[at]) : intent,
        );
        draft.replace("remark", remark, chosen.some(Boolean) ? { ...reworded, intents } : reworded);
      }),
    reclassify: (id, index, action) =>
      edit(id, (remark) => {
        const intents = intentsOf(remark).map((intent, at) =>
          at === index ? withAction(intent, action) : intent,
        );
        reclassified.add(`${id} ${index}`);
        draft.replace("remark", remark, { ...remark, intents });
      }),
    async retarget(id, element) {
      const elements = element
        ? [element.origins ? element : redactRecord(await enrich(element), redactor)]
        : [];
      edit(id, (remark) => {
        // These all marked the old target.
        const { pin, selection, region, point, strokes, snapshot, ...rest } = remark;
        draft.replace("remark", remark, { ...rest, elements, bound_by: "review" });
        draft.bury([`owner ${id}`]);
      });
    },
    move: (id, by) =>
      edit(id, (_remark, place, remarks) => {
        const ids = remarks.map((remark) => remark.id).toSpliced(place, 1);
        journal.edit.orderRemarks(ids.toSpliced(Math.max(0, place + by), 0, id));
      }),
    mergeWithNext: (id) =>
      edit(id, (remark, place, remarks) => {
        const next = remarks[place + 1];
        if (!next) return;
        journal.edit.orderRemarks(remarks.map((one) => one.id));
        draft.replace("remark", remark, merged(remark, next));
        const shots = draft.all("shot");
        if (!shots.some(({ owner }) => owner === id)) {
          for (const shot of shots)
            if (shot.owner === next.id) draft.replace("shot", shot, { ...shot, owner: id });
        }
        remove(next);
      }),
    remove: (id) => edit(id, remove),
  };
}

/** What the person chose, or else what the words say. */
export function savedIntents({ intents, text }: Remark): Intent[] {
  return intents ?? parseRemark(text);
}

function intentsOf(remark: Remark): Intent[] {
  const known = savedIntents(remark);
  return known.length ? known : [{ action: "note", sentiment: "note", ...NO_DETAILS }];
}

/** "Keep" with a direction or a new value would contradict itself. */
function withAction(intent: Intent, action: Intent["action"]): Intent {
  const details = action === "change" ? intent : { ...NO_DETAILS, attribute: intent.attribute };
  return { ...details, action, sentiment: SENTIMENTS[action] };
}

/** Each half keeps the meaning that it had alone, which the joined words might not. */
function merged(first: Remark, second: Remark): Remark {
  const ends = [first.end_t, second.end_t].filter((end) => end !== undefined);
  return {
    ...second,
    ...first,
    t: Math.min(first.t, second.t),
    ...(ends.length > 0 && { end_t: Math.max(...ends) }),
    text: `${first.text} ${second.text}`.trim(),
    elements: distinct([...first.elements, ...second.elements]),
    intents: [first, second].flatMap(savedIntents),
  };
}

function distinct(elements: ElementInfo[]): ElementInfo[] {
  const seen = new Set<string>();
  return elements.filter(({ within, selector, name, text }) => {
    const identity = JSON.stringify([within, selector, name ?? text]);
    return !seen.has(identity) && seen.add(identity);
  });
}
