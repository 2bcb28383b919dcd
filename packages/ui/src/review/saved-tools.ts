import type { SaveResult } from "@showtell/core";
import { button } from "../components/controls";
import type { ViewContext } from "../components/view";
import { h } from "../dom/h";
import { exportMenu } from "./export-menu";
import { reviewLabels } from "./labels";
import { onPageMenu } from "./on-page-menu";

/** What the card of a saved session has under More. */
export function savedTools(
  context: ViewContext,
  result: SaveResult,
  download: HTMLElement | false,
): HTMLElement[] {
  const { engine, store } = context;
  const isIdle = store.state.status === "idle";
  const reopen = button(reviewLabels(context)("reopen"), () =>
    engine.reopen(result.files).catch(store.fault),
  );
  return [
    h("div", { class: "exports" }, result.sessionPath !== null && isIdle && reopen, download),
    ...(isIdle ? [onPageMenu(context, () => result.session)] : []),
    exportMenu(context, result.export),
  ];
}
