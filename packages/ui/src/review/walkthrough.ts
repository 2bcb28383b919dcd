import { messageOf } from "@showtell/core/platform";
import { loadInPage, type Player, type ReplayPosition, type Session } from "@showtell/core/review";
import { button, iconButton } from "../components/controls";
import { describeEvent } from "./describe";
import type { View, ViewContext } from "../components/view";
import { h, setText } from "../dom/h";
import { reviewLabels } from "./labels";
import { adoptReviewStyles } from "./styles";

/** A bar that walks through a session on the page, and is small enough to leave the page in sight. */
export function walkthroughView(context: ViewContext, session: Session, close: () => void): View {
  const { store } = context;
  const say = reviewLabels(context);
  adoptReviewStyles(context);
  let player: Player | undefined;
  let isPlaying = false;

  function onPosition({ index, count, playing }: ReplayPosition): void {
    isPlaying = playing;
    setText(toggle, say(playing ? "pause" : "play"));
    setText(readout, count ? say("replayPosition", { number: index + 1, count }) : say("noSteps"));
  }

  function onkeydown(event: KeyboardEvent): void {
    const action = { ArrowLeft: player?.previous, ArrowRight: player?.next, Escape: close }[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  }

  const readout = h("span", { class: "place" });
  const toggle = button(say("play"), () => (isPlaying ? player?.pause() : player?.play()), "primary");
  const element = h(
    "div",
    { class: "bar replay", role: "group", "aria-label": say("replay"), onkeydown },
    readout,
    h(
      "div",
      { class: "controls" },
      iconButton("previous", say("previous"), () => player?.previous()),
      toggle,
      iconButton("next", say("next"), () => player?.next()),
      iconButton("close", say("close"), close),
    ),
  );

  loadInPage()
    .then(({ createPlayer }) => {
      if (!element.isConnected) return;
      player = createPlayer(session, store.options, onPosition, {
        step: (action) => describeEvent(action, say).join(" "),
        notOnPage: say("notOnPage"),
      });
      player.next();
    })
    .catch((error: unknown) => {
      setText(readout, say("replayFailed", { why: messageOf(error) }));
      store.fault(error);
    });
  return { elements: [element], focus: toggle, close: () => player?.destroy() };
}
