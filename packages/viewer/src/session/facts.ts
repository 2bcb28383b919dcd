import { truncate, type Source } from "@showtell/format";
import { h, type Child } from "../parts/dom";
import { sourceLink } from "../parts/editor";
import { isWebAddress } from "../parts/links";
import type { Opened } from "../parts/screen";

const MAX_BLOCK = 20_000;
const DOUBTS: Partial<Record<Source["confidence"], string>> = {
  heuristic: "best match",
  stale: "file edited since",
};

/** Names and values. A name with no value is left out. */
export function facts(entries: [name: string, ...value: Child[]][]): HTMLElement {
  const present = entries.filter(([, value]) => value);
  return h(
    "dl",
    { class: "facts" },
    ...present.flatMap(([name, ...value]) => [h("dt", {}, name), h("dd", {}, ...value)]),
  );
}

export function block(text: string | null | undefined): Child {
  return text && h("pre", {}, truncate(text, MAX_BLOCK));
}

export function sourceOf(source: Source | undefined): Child {
  const doubt = source && DOUBTS[source.confidence];
  return source && h("span", {}, sourceLink(source), doubt && h("span", { class: "muted" }, ` ${doubt}`));
}

export function webLink(url: string): HTMLElement {
  return isWebAddress(url)
    ? h("a", { href: url, target: "_blank", rel: "noreferrer" }, url)
    : h("span", {}, truncate(url, MAX_BLOCK));
}

export function screenshot({ files, urlOf }: Opened, name: string | undefined, alt: string): Child {
  if (!name || !files.has(name)) return undefined;
  const image = h("img", { class: "shot", alt });
  urlOf(name).then(
    (url) => (image.src = url),
    () => image.remove(),
  );
  return image;
}
