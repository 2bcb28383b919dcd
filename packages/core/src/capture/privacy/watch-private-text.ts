import { bodiesFor } from "../../config/consent";
import { attribute, containerOf, isElement, isTag, matches, type Root } from "../../platform/dom";
import { after } from "../../platform/native";
import { stopAll, type Stop } from "../../platform/stop";
import { learnCookies } from "../../privacy/page-credentials";
import { FIELDS, valueOf } from "../../privacy/private-elements";
import type { CaptureContext } from "../source";

const DELAY_MS = 100;
/** Holds the reading of a page that never stops changing to a few percent of the time. */
const REST_PER_WORK = 30;
const SHOWN_ATTRIBUTES = ["alt", "title", "aria-label"];

/** Tells the redactor what private regions and masked fields show, so that it is removed from bodies and storage. */
export function watchPrivateText({ page, changes, privacy, redactor, settings }: CaptureContext): Stop {
  const { options, dev, consent } = settings;
  if (!consent.app_data && bodiesFor(options, dev) === "none") return () => {};
  const lastRead = new WeakMap<Node, string>();
  let cancelRead: Stop | undefined;
  let delay = DELAY_MS;

  function isNew(node: Node, text: string): boolean {
    if (!text || lastRead.get(node) === text) return false;
    lastRead.set(node, text);
    return true;
  }

  function readRegion(region: Node): void {
    const walker = document.createTreeWalker(region, NodeFilter.SHOW_TEXT | NodeFilter.SHOW_ELEMENT);
    for (let node: Node | null = region; node; node = walker.nextNode()) {
      if (node.nodeType === Node.TEXT_NODE) {
        const isCode = node.parentElement && matches(node.parentElement, "style,script");
        if (isNew(node, node.nodeValue!) && !isCode) redactor.privateText.remember(node.nodeValue!);
      } else if (isElement(node)) {
        for (const name of SHOWN_ATTRIBUTES) redactor.privateText.remember(attribute(node, name) ?? "");
        if (isTag(node, "slot")) node.assignedNodes().forEach(readRegion);
      }
    }
  }

  /** The app may have filled it in, which raises no event. What is being typed is noted as it is typed. */
  function readField(field: Element): void {
    if (matches(field, 'select,[type="hidden"],:focus') || !isNew(field, valueOf(field))) return;
    if (privacy.isPrivate(field)) redactor.secrets.remember(valueOf(field));
    else if (privacy.isMasked(field)) redactor.privateText.remember(valueOf(field));
  }

  function readRoot(root: Root): void {
    const container = containerOf(root);
    if (container && privacy.inRegion(container)) readRegion(root);
    else root.querySelectorAll(privacy.regionSelector).forEach(readRegion);
    root.querySelectorAll(FIELDS).forEach(readField);
  }

  function read(): void {
    const began = performance.now();
    cancelRead?.();
    cancelRead = undefined;
    learnCookies(redactor);
    page.roots().forEach(readRoot);
    delay = Math.max(DELAY_MS, (performance.now() - began) * REST_PER_WORK);
  }

  function readSoon(): void {
    cancelRead ??= after(delay, read);
  }

  redactor.privateText.catchUp = () => cancelRead && read();
  readSoon();
  return stopAll([
    changes.onMutations(readSoon),
    () => {
      redactor.privateText.catchUp = undefined;
      read();
    },
  ]);
}
