import { adoptStyles } from "@showtell/core/platform";
import type { ViewContext } from "../components/view";
import { addStatus, type MediaStatus } from "./bar";
import { addChoices, type MediaChoices } from "./consent";
import { MEDIA_STYLES } from "./styles";

const styled = new WeakSet<ShadowRoot>();

function addStyles({ root, store }: ViewContext): void {
  if (!styled.has(root)) adoptStyles(root, MEDIA_STYLES, store.options.nonce);
  styled.add(root);
}

export function extendConsent(
  context: ViewContext,
  list: HTMLElement,
  boxes: ReadonlyMap<string, HTMLInputElement>,
): MediaChoices {
  addStyles(context);
  return addChoices(context, list, boxes);
}

export function extendBar(context: ViewContext, sheet: HTMLElement): MediaStatus {
  addStyles(context);
  return addStatus(context, sheet);
}
