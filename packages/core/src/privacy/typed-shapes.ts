import type { Redactor } from "@showtell/redact";
import type { PrivateElements } from "./private-elements";

/** An `input` event, which can still be changed. */
interface Typing {
  update(changes: { shape?: string }): void;
}

/** Gives masked values their shapes, so that a replay can type something like them. */
export interface TypedShapes {
  keep(typing: Typing, field: Element, value: string): void;
  /** Says what a secret field holds. */
  avoid(value: string): void;
  /** Takes back those that have turned out to be a secret's. It must run before events are stored. */
  revise(): void;
}

/** In a longer text, the lengths of the words would begin to tell the sentence. */
const MAX_LENGTH = 32;
const MAX_REVISED = 200;
/** Values that begin alike may be one secret, which was also typed in the wrong field or in a revealed copy. */
const START_LENGTH = 4;
/** A word of small letters and digits may be a password, and this many digits a mistyped card number. */
const SECRET_SHAPE = /^(?=.*a)(?=.*9)\S{6,}$|(?:9[ -]?){13}/;

export function createTypedShapes(privacy: PrivateElements, redactor: Redactor): TypedShapes {
  const shaped = new Map<Typing, [field: Element, start: string]>();
  const secretFields = new WeakSet<Element>();
  const secretStarts = new Set<string>();

  function avoid(value: string): void {
    if (value.length >= START_LENGTH) secretStarts.add(value.slice(0, START_LENGTH));
  }

  function isSecret(field: Element, start: string): boolean {
    if (!privacy.isPrivate(field)) return secretFields.has(field) || secretStarts.has(start);
    avoid(start);
    return true;
  }

  return {
    avoid,
    keep(typing, field, value) {
      const start = value.slice(0, START_LENGTH);
      const shape = value.length > MAX_LENGTH ? undefined : shapeOf(value);
      if (shape && (SECRET_SHAPE.test(shape) || redactor.matchesRule(value))) secretFields.add(field);
      typing.update({ shape: isSecret(field, start) ? undefined : shape });
      shaped.set(typing, [field, start]);
      if (shaped.size > MAX_REVISED) shaped.delete(shaped.keys().next().value!);
    },
    revise() {
      for (const [typing, entered] of shaped) {
        if (!isSecret(...entered)) continue;
        typing.update({ shape: undefined });
        shaped.delete(typing);
      }
    },
  };
}

function shapeOf(value: string): string {
  return value.replace(/[^\s\p{P}\p{Sc}+<=>]/gu, (character) =>
    /\p{N}/u.test(character) ? "9" : /\p{Lu}/u.test(character) ? "A" : "a",
  );
}
