import { listen } from "@showtell/core/platform";
import {
  hasDevServerRecogniser,
  installSpeechPack,
  languageOf,
  speechPackFor,
  type Choices,
} from "@showtell/core/recording";
import { button } from "../components/controls";
import type { ViewContext } from "../components/view";
import { h } from "../dom/h";

type Way = Exclude<Choices["transcript"], false | undefined>;

const DETAILS = {
  true: "transcriptDetail",
  later: "transcriptByDevServer",
  vendor: "transcriptByVendor",
} as const;

/** Finds the most private way to make the words, and says which it is. Returns what a tick then means. */
export function offerTranscript(
  { engine, store, say }: ViewContext,
  box: HTMLInputElement,
  detail: HTMLElement,
): () => Way {
  const language = languageOf(store.options);
  let way: Way = "vendor";
  let isTouched = false;
  listen(box, "change", () => (isTouched = true));

  function offer(next: Way): void {
    way = next;
    // Sending audio away is never ticked for the person.
    if (!isTouched) box.checked = next !== "vendor";
    box.disabled = false;
    detail.textContent = say(DETAILS[`${next}`]);
  }

  function offerPack(): void {
    const row = h("div", { class: "pack", role: "status" }, button(say("installSpeech"), install));
    async function install(): Promise<void> {
      row.replaceChildren(say("installingSpeech"));
      if (!(await installSpeechPack(language))) return row.replaceChildren(say("installSpeechFailed"));
      row.remove();
      offer(true);
    }
    box.parentElement!.after(row);
  }

  async function look(): Promise<void> {
    const hasDevServer = engine.consentOffer().destination === "dev-server";
    const byServer = hasDevServer && hasDevServerRecogniser(language);
    const pack = await speechPackFor(language);
    if (pack === "installed") return offer(true);
    if (pack) offerPack();
    if ((await byServer) && way === "vendor") offer("later");
  }

  if (!box.disabled) offer("vendor");
  look().catch(store.fault);
  return () => way;
}
