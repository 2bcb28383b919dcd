import type { Session } from "@showtell/core/review";
import { button } from "../components/controls";
import type { ViewContext } from "../components/view";
import { h } from "../dom/h";
import { reviewLabels } from "./labels";

export function onPageMenu(context: ViewContext, session: () => Session): HTMLElement {
  const say = reviewLabels(context);
  return h(
    "div",
    { class: "exports", role: "group", "aria-label": say("onPage") },
    h("small", {}, say("onPage")),
    ...(["replay", "verify"] as const).map((tool) => button(say(tool), () => context.visit(tool, session()))),
  );
}
