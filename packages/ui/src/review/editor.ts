import { listen, type Stop } from "@showtell/core/platform";
import type { Review } from "@showtell/core/review";
import { button } from "../components/controls";
import type { ViewContext } from "../components/view";
import { h } from "../dom/h";
import type { TabContext } from "./controls";
import { exportMenu } from "./export-menu";
import { reviewLabels } from "./labels";
import { onPageMenu } from "./on-page-menu";
import { adoptReviewStyles } from "./styles";
import { createTabs } from "./tabs";

export { savedTools } from "./saved-tools";
export { walkthroughView } from "./walkthrough";
export { verifyView } from "./verify";

/** The body of the review panel. */
export function createEditor(
  view: ViewContext,
  review: Review,
  isCopy: boolean,
): { element: HTMLElement; close: Stop } {
  const { store, root } = view;
  const say = reviewLabels(view);
  adoptReviewStyles(view);
  let unsaved: (() => void) | undefined;

  function announce(message: string, offer?: HTMLElement | false): void {
    const hadFocus = offered.contains(root.activeElement);
    status.textContent = message;
    offered.replaceChildren(...(offer ? [offer] : []));
    if (hadFocus) (offer || undo).focus();
    undo.hidden = !review.canUndo();
  }

  /** Pressing one of our buttons does not move the focus, so a field cannot count on its `change` event. */
  function finishTyping(): void {
    const commit = unsaved;
    unsaved = undefined;
    if (!commit) return;
    commit();
    announce(say("changed"));
  }

  async function edit(...[message, work, offer]: Parameters<TabContext["edit"]>): Promise<void> {
    finishTyping();
    await work();
    announce(typeof message === "string" ? message : message(), offer?.());
    title.value = review.title();
    tabs.redraw();
  }

  const context: TabContext = {
    review,
    say,
    edit: (...args) => void edit(...args).catch(store.fault),
    typing: (commit, backUp) => ({
      oninput(event: Event) {
        const field = event.composedPath()[0] as HTMLInputElement;
        unsaved = () => commit(field);
        backUp?.(field.value);
      },
      onchange: finishTyping,
    }),
  };
  const retitle = context.typing((field) => {
    review.retitle(field.value);
    field.value = review.title();
  });
  const title = h("input", {
    type: "text",
    value: review.title(),
    placeholder: say("titlePlaceholder"),
    ...retitle,
  });
  const status = h("span", { role: "status" });
  const offered = h("span", { class: "offer" });
  const undo = Object.assign(
    button(say("undo"), () => context.edit(say("undone"), review.undo)),
    { hidden: true },
  );
  const tabs = createTabs(context, root, finishTyping);
  const element = h(
    "div",
    { class: "editor" },
    h("label", { class: "title" }, say("title"), title),
    ...tabs.elements,
    h("div", { class: "undo" }, status, offered, undo),
    h(
      "small",
      {},
      say(isCopy ? "reopenedCaution" : "reviewCaution"),
      review.session().info.consent.camera && ` ${say("previewCaution")}`,
    ),
    isCopy &&
      onPageMenu(view, () => {
        finishTyping();
        return review.session();
      }),
    exportMenu(view, (format) => {
      finishTyping();
      return review.export(format);
    }),
  );
  const unlisten = listen(window, "beforeunload", finishTyping);
  return {
    element,
    close() {
      unlisten();
      finishTyping();
    },
  };
}
