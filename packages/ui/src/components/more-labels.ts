import type { PanelLabels } from "@showtell/core/recording";
import { fillIn, type Say } from "./labels";
import type { ViewContext } from "./view";

type Common = Parameters<Say>[0];

/** The widget's texts, with those whose defaults load only with the part that shows them. */
export function withLabels<Key extends keyof PanelLabels>(
  { store, say }: ViewContext,
  english: Pick<PanelLabels, Key>,
): Say<Pick<PanelLabels, Key | Common>> {
  const isOwn = (key: string): key is Key => key in english;
  return (key, values) =>
    isOwn(key) ? fillIn(store.options.labels?.[key] ?? english[key], values) : say(key as Common, values);
}
