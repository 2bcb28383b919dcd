import { expect, type Locator, type Page } from "@playwright/test";
import { nameOf } from "./watch";

export function eventually<Value>(
  message: string,
  read: () => Promise<Value>,
): ReturnType<typeof expect.poll<Value>> {
  return expect.configure({ soft: true }).poll(read, { message, timeout: 3000 });
}

/** What can be read in these elements, with the values of their fields, and without toasts. */
export async function textOf(elements: Locator): Promise<string> {
  const texts = await elements.evaluateAll((roots) => {
    const toasts = "[role=alert],[role=status],[aria-live],[class*=toast i]";
    const read = (node: Node, isRoot = false): string => {
      if (!(node instanceof Element)) return node instanceof Text ? node.data : "";
      const { display, position } = getComputedStyle(node);
      if (display !== "contents" && !node.checkVisibility({ visibilityProperty: true })) return "";
      if (!isRoot && (node.matches("[role=tooltip]") || (position === "fixed" && node.closest(toasts))))
        return "";
      if (node instanceof HTMLSelectElement)
        return [...node.selectedOptions].map(({ label }) => label).join(", ");
      if (node.matches("textarea,input:not([type=checkbox],[type=radio])"))
        return (node as HTMLInputElement).value;
      const inside = [...node.childNodes].map((child) => read(child)).join("");
      return /^(?:inline|contents)$/.test(display) ? inside : " " + inside + " ";
    };
    return roots.map((root) => read(root, true));
  });
  return texts.join(" ").replace(/\s+/g, " ").trim();
}

export function inOrder(text: string, parts: string[]): boolean {
  return parts.every((part, index) => text.indexOf(part) > (index ? text.indexOf(parts[index - 1]!) : -1));
}

/** The properties that do not compute to the wanted value. */
export async function unlikeStyles(elements: Locator, wanted: Record<string, string>): Promise<string[]> {
  if (!(await elements.count())) return ["no such element"];
  return elements.first().evaluate((element, wanted) => {
    const probe = document.body.appendChild(document.createElement("i"));
    const unlike = Object.entries(wanted).flatMap(([property, value]) => {
      probe.style.cssText = "position:absolute;" + property + ":" + value + "!important";
      const [actual, expected] = [element, probe].map((one) =>
        getComputedStyle(one).getPropertyValue(property),
      );
      return actual === (CSS.supports(property, value) ? expected : value) ? [] : property + ": " + actual;
    });
    probe.remove();
    return unlike;
  }, wanted);
}

/** Expects a request, navigation or page change, other than those that the page makes when left alone. */
export async function expectResponse(page: Page, element: Locator, act: () => Promise<void>): Promise<void> {
  await element.hover({ force: true });
  await element.focus();
  let [acted, responded] = [false, false];
  const routine = new Set<string>();
  const respond = () => void (responded ||= acted);
  page.on("request", (request) =>
    acted ? routine.has(nameOf(request)) || respond() : routine.add(nameOf(request)),
  );
  page.on("framenavigated", respond).on("popup", respond).on("download", respond).on("dialog", respond);
  page.once("filechooser", respond);
  const seen = await element.evaluateHandle(async (target) => {
    const state = { armed: false, changed: false };
    const restless = new Set<unknown>();
    const note = (what: unknown) =>
      state.armed ? (state.changed ||= !restless.has(what)) : restless.add(what);
    const observer = new MutationObserver((records) => records.forEach((record) => note(record.target)));
    for (const root of [target.getRootNode(), document, top!.document])
      observer.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
    for (const type of ["beforeprint", "scroll", "toggle", "change", "invalid", "play", "pause", "copy"])
      addEventListener(type, () => note(type), true);
    await new Promise((resolve) => setTimeout(resolve, 1100));
    return Object.assign(state, { armed: true });
  });
  acted = true;
  await act();
  const hasResponded = async () => responded || seen.evaluate((state) => state.changed).catch(() => true);
  await expect
    .configure({ soft: true })
    .poll(hasResponded, { message: "The click does something" })
    .toBe(true);
}

/** Expects at least one of the styles that a remark objected to to be different now. */
export async function expectRestyled(
  element: Locator,
  remark: string,
  recorded: Record<string, string>,
): Promise<void> {
  const names = Object.keys(recorded);
  const read = () =>
    element.evaluate(
      (target, names) => names.map((name) => getComputedStyle(target).getPropertyValue(name)),
      names,
    );
  await expect
    .configure({ soft: true })
    .poll(read, { message: remark, timeout: 2000 })
    .not.toEqual(Object.values(recorded));
}
