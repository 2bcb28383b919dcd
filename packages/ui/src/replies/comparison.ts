import type { Comparison } from "@showtell/core/replies";
import { iconButton } from "../components/controls";
import { h } from "../dom/h";
import type { SayReply } from "./labels";

type LoadPicture = (name: string) => Promise<ImageBitmap>;

const MOMENTS = [
  ["before", "runBefore"],
  ["after", "runAfter"],
] as const;

/** One note, its pictures from before and after the fix, and the values that changed. */
export function comparisonOf(say: SayReply, comparison: Comparison, load: LoadPicture): HTMLElement {
  const { note, changes, before, after } = comparison;
  const valueOf = (tag: "del" | "ins", value: string | null): HTMLElement =>
    value === null ? h("em", {}, say("runAbsent")) : h(tag, {}, value || "“”");
  const rows = changes.map((change) =>
    h(
      "li",
      {},
      h("small", {}, change.what),
      " ",
      valueOf("del", change.before),
      " → ",
      valueOf("ins", change.after),
    ),
  );
  return h(
    "div",
    { class: "comparison" },
    note && h("q", {}, note),
    (before ?? after) && picturesOf(say, comparison, load),
    rows.length > 0 && h("ul", { "aria-label": say("runChanges") }, ...rows),
  );
}

/** Side by side. A click on one has both fill the window, so that they can still be compared. */
function picturesOf(say: SayReply, comparison: Comparison, load: LoadPicture): HTMLElement {
  const isEnlarged = (): boolean => pair.classList.contains("enlarged");

  function setEnlarged(isOn: boolean): void {
    pair.classList.toggle("enlarged", isOn);
    for (const one of pair.querySelectorAll(".picture")) one.ariaExpanded = String(isOn);
  }

  function pictureOf(name: string | undefined, caption: string): HTMLElement {
    const missing = h("small", { class: "no-picture" }, say("runNoPicture"));
    if (!name) return missing;
    // A canvas, since the page's CSP may refuse an image from a blob.
    const canvas = h("canvas", { role: "img", "aria-label": caption });
    const onclick = (): void => {
      setEnlarged(!isEnlarged());
      element.focus({ preventScroll: true });
      element.parentElement!.scrollIntoView({ block: "nearest", inline: "start" });
    };
    const label = say("runEnlarge", { picture: caption });
    const element = h(
      "button",
      { type: "button", class: "picture", "aria-label": label, "aria-expanded": "false", onclick },
      canvas,
    );
    load(name)
      .then((bitmap) => {
        Object.assign(canvas, { width: bitmap.width, height: bitmap.height });
        canvas.getContext("2d")!.drawImage(bitmap, 0, 0);
        bitmap.close();
      })
      .catch(() => element.replaceWith(missing));
    return element;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key !== "Escape" || !isEnlarged()) return;
    event.preventDefault();
    setEnlarged(false);
  }

  const pair: HTMLElement = h(
    "div",
    { class: "pictures", tabindex: -1, onkeydown },
    ...MOMENTS.map(([moment, label]) =>
      h("figure", {}, h("figcaption", {}, say(label)), pictureOf(comparison[moment], say(label))),
    ),
    iconButton("close", say("runShrink"), () => setEnlarged(false)),
  );
  return pair;
}
