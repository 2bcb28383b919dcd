import { actions, button, card } from "../components/controls";
import type { OfferLabel } from "../components/labels";
import { withLabels } from "../components/more-labels";
import type { View, ViewContext } from "../components/view";
import { h } from "../dom/h";
import { isUnderWay, savedView, savingView } from "./outcome";
import { uploadView } from "./upload";

const ENGLISH: Record<OfferLabel, string> = {
  offerTitle: "Something went wrong",
  offerReplay: "The page just had an error. Save a replay of what led to it?",
  notNow: "Not now",
  saveIt: "Save it",
};

type Candidate = [key: unknown, create: (close: () => void) => View];

/** An app that keeps throwing must not keep asking. */
const QUIET_MS = 5 * 60 * 1000;

/** The card above the bar of a replay buffer: a save's progress and outcome, or the offer to save. */
export function createReplayBufferCard(
  context: ViewContext,
  knownErrors: number,
): { element: HTMLElement; update(): void } {
  const { store, engine } = context;
  const say = withLabels(context, ENGLISH);
  const element = h("div", { class: "buffer-card" });
  let current: { key: unknown; view: View } | undefined;
  let closed: unknown[] = [];
  let errors = knownErrors;
  let offer: { at: number; isOpen: boolean } | undefined;

  function followErrors(): void {
    const { errorCount, replay } = store.state;
    const { replayBuffer } = store.options;
    const isWanted = typeof replayBuffer === "object" && replayBuffer.offerOnError;
    const isQuiet = offer && Date.now() - offer.at < QUIET_MS;
    if (errorCount > errors && isWanted && !isQuiet) offer = { at: Date.now(), isOpen: true };
    errors = errorCount;
    // The error has been saved, or has left the buffer.
    if (offer && (replay === "saving" || !errorCount)) offer.isOpen = false;
  }

  function offerView(close: () => void): View {
    const choices = actions(
      button(say("notNow"), close),
      button(say("saveIt"), engine.saveReplay, "primary"),
    );
    const question = h("p", { class: "lead", role: "status" }, say("offerReplay"));
    return {
      elements: [
        card({ title: say("offerTitle"), mark: "error", dismiss: [say("close"), close] }, question, choices),
      ],
    };
  }

  function failureView(error: Error, close: () => void): View {
    const reason = h("p", { class: "detail", role: "alert" }, error.message);
    return {
      elements: [card({ title: say("saveFailed"), mark: "error", dismiss: [say("close"), close] }, reason)],
    };
  }

  function candidates(): (Candidate | false | null | undefined)[] {
    const { replay, upload, result, error } = store.state;
    return [
      isUnderWay(upload) && [upload.id, (close) => uploadView(context, close)],
      replay === "saving" && [replay, () => savingView(context)],
      offer?.isOpen && [offer, offerView],
      error && [error, (close) => failureView(error, close)],
      result && [result, (close) => savedView(context, result, close)],
    ];
  }

  function update(): void {
    followErrors();
    const all = candidates().filter((candidate): candidate is Candidate => Boolean(candidate));
    // Only those still in play, since a result holds a whole session.
    closed = closed.filter((key) => all.some(([other]) => other === key));
    const [key, create] = all.find(([other]) => !closed.includes(other)) ?? [];
    if (key !== current?.key) {
      const view = create?.(() => {
        closed.push(key);
        context.render();
      });
      current = view && { key, view };
      element.replaceChildren(...(view?.elements ?? []));
    }
    current?.view.update?.();
  }

  return { element, update };
}
