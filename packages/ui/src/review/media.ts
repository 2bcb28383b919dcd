import type { Attachment } from "@showtell/core/review";
import { formatSize } from "../components/format";
import { icon } from "../components/icons";
import { h } from "../dom/h";
import { createPager, tool, type Tab, type TabContext } from "./controls";

const NAMES = { screen: "video", microphone: "voice", camera: "camera", timelapse: "timelapse" } as const;

export function mediaTab({ review, say, edit }: TabContext): Tab {
  const page = createPager(say);

  function row({ medium, path = "", size, remove }: Attachment): HTMLElement {
    const name = medium ? say(NAMES[medium]) : path;
    const line = h(
      "div",
      { class: "line" },
      icon(medium === "timelapse" ? "screenshots" : (medium ?? "note")),
      h("strong", { class: "what" }, name),
      h("small", {}, formatSize(size)),
      tool(`delete ${name}`, "discard", say("deleteItem", { name }), () => edit(say("deleted"), remove)),
    );
    return h("li", {}, line);
  }

  return {
    count: () => review.attachments().length,
    draw: () => page(review.attachments(), row, say("noMedia")),
  };
}
