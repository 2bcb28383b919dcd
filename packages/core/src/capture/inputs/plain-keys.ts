import type { EventOf } from "@showtell/format";
import type { Emitted } from "../../context/context";
import { matches, targetOf } from "../../platform/dom";
import { listen } from "../../platform/native";
import type { Stop } from "../../platform/stop";
import { chordOf, isField, isWorthRecording } from "../actions/keys";
import type { CaptureContext } from "../source";

const COMMANDS = /^(?:.|Arrow\w+|Delete|Backspace)$/u;
const SCROLLS = /^(?: |Arrow\w+)$/;
const CLICKED_BY_SPACE = 'button,summary,[role="button"]';
/** More characters than this in a row are a text, such as a password for a field that had lost the focus. */
const LONGEST_RUN = 3;
const RUN_GAP_SECONDS = 2;

/** Single keys that are pressed outside any field, such as those that choose a drawing tool. */
export function capturePlainKeys({
  page,
  steps,
  clock,
  privacy,
  settings,
  noteOmission,
}: CaptureContext): Stop {
  if (!settings.consent.typed_values) return () => {};
  let run: { key: string; action: Emitted<EventOf<"key">> }[] = [];

  function record(event: KeyboardEvent, target: Element): void {
    const { key, code } = event;
    const latest = steps.latest();
    if (!latest || latest.action !== run.at(-1)?.action || clock.now() - latest.t > RUN_GAP_SECONDS) run = [];
    const step = steps.begin(target);
    const emit = (): Emitted<EventOf<"key">> | undefined =>
      step?.emit({ type: "key", key: chordOf(event), code: /^[^ -~]$/u.test(key) ? code : undefined });
    // Unless the app takes such a key for itself, the scroll that it makes is the step.
    if (SCROLLS.test(key) && !target.ownerDocument.querySelector("canvas"))
      return steps.defer(() => event.defaultPrevented && emit());
    const action = emit();
    if (!action || key.length > 2) return;
    run.push({ key, action });
    if (run.length <= LONGEST_RUN || run.every((earlier) => earlier.key === key && /\D/.test(key))) return;
    for (const earlier of run.slice(-LONGEST_RUN - 1))
      earlier.action.update({ key: "[private]", code: undefined });
    noteOmission("keys", "pressed one after another outside any field, where they may spell a secret");
  }

  return page.eachWindow((view) =>
    listen(view, "keydown", (event) => {
      const target = targetOf(event);
      if (!target || !event.isTrusted || event.repeat || event.isComposing || !COMMANDS.test(event.key))
        return;
      if (isWorthRecording(event, target) || isField(target) || privacy.isMasked(target)) return;
      if (event.key !== " " || !matches(target, CLICKED_BY_SPACE)) record(event, target);
    }),
  );
}
