// The source of what a generated test calls to begin where the person did, and to assert an expectation.

const START = String.raw`
/** Sets the date and the storage, and signs in with what showtell keeps on this machine for the app, if anything. */
async function start(page: Page, date: string, storage: { local: object; session: object }, signsIn = true) {
  const { origin, hostname } = new URL(baseURL);
  const state = process.env.XDG_STATE_HOME || process.env.LOCALAPPDATA || join(homedir(), ".local/state");
  const file = join(state, "showtell/sign-ins", encodeURIComponent(origin) + ".json");
  const kept = signsIn && existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : {};
  const isFresh = Date.now() - Date.parse(kept.saved_at) < 7 * 24 * 3600 * 1000;
  const { cookies = [], local = {}, session = {} } = isFresh ? kept : {};
  for (const cookie of cookies) await page.context().addCookies([{ ...cookie, domain: hostname }]).catch(() => {});
  await page.route("**/__start", (route) => route.fulfill({ contentType: "text/html", body: "" }), { times: 1 });
  await page.goto("/__start");
  await page.evaluate(([local, session]) => {
    for (const [area, items] of [[localStorage, local], [sessionStorage, session]] as [Storage, object][])
      for (const [key, value] of Object.entries(items)) if (area.getItem(key) === null) area.setItem(key, value);
  }, [{ ...local, ...storage.local }, { ...session, ...storage.session }]);
  await page.addInitScript((offset) => {
    const Real = Date;
    const now = () => Real.now() + offset;
    globalThis.Date = Real.prototype.constructor = new Proxy(Real, {
      construct: (target, args, newTarget) => Reflect.construct(target, args.length ? args : [now()], newTarget),
      get: (target, key) => (key === "now" ? now : Reflect.get(target, key)),
    });
  }, Date.parse(date) - Date.now());
}`;

const IF_POSSIBLE = `
/** For a step that only the bug may have made possible. */
async function ifPossible(page: Page, step: () => Promise<void>) {
  page.setDefaultTimeout(3000);
  await step().catch((error) => test.info().annotations.push({ type: "skipped step", description: String(error) }));
  page.setDefaultTimeout(15_000);
}`;

const EVENTUALLY = `
function eventually<Value>(message: string, read: () => Promise<Value>) {
  return expect.configure({ soft: true }).poll(read, { message, timeout: 3000 });
}`;

const TEXT_OF = String.raw`
/** What can be read in these elements, with the values of their fields, and without toasts. */
async function textOf(elements: Locator) {
  const texts = await elements.evaluateAll((roots) => {
    const toasts = "[role=alert],[role=status],[aria-live],[class*=toast i]";
    const read = (node: Node, isRoot = false): string => {
      if (!(node instanceof Element)) return node instanceof Text ? node.data : "";
      const { display, position } = getComputedStyle(node);
      if (display !== "contents" && !node.checkVisibility({ visibilityProperty: true })) return "";
      if (!isRoot && (node.matches("[role=tooltip]") || (position === "fixed" && node.closest(toasts)))) return "";
      if (node instanceof HTMLSelectElement) return [...node.selectedOptions].map(({ label }) => label).join(", ");
      if (node.matches("textarea,input:not([type=checkbox],[type=radio])")) return (node as HTMLInputElement).value;
      const inside = [...node.childNodes].map((child) => read(child)).join("");
      return /^(?:inline|contents)$/.test(display) ? inside : " " + inside + " ";
    };
    return roots.map((root) => read(root, true));
  });
  return texts.join(" ").replace(/\s+/g, " ").trim();
}`;

const IN_ORDER = `
function inOrder(text: string, parts: string[]) {
  return parts.every((part, index) => text.indexOf(part) > (index ? text.indexOf(parts[index - 1]!) : -1));
}`;

const UNLIKE_STYLES = `
/** The properties that do not compute to the wanted value. */
async function unlikeStyles(elements: Locator, wanted: Record<string, string>) {
  if (!(await elements.count())) return ["no such element"];
  return elements.first().evaluate((element, wanted) => {
    const probe = document.body.appendChild(document.createElement("i"));
    const unlike = Object.entries(wanted).flatMap(([property, value]) => {
      probe.style.cssText = "position:absolute;" + property + ":" + value + "!important";
      const [actual, expected] = [element, probe].map((one) => getComputedStyle(one).getPropertyValue(property));
      return actual === (CSS.supports(property, value) ? expected : value) ? [] : property + ": " + actual;
    });
    probe.remove();
    return unlike;
  }, wanted);
}`;

export const PAGE_HELPERS = {
  start: START,
  ifPossible: IF_POSSIBLE,
  eventually: EVENTUALLY,
  textOf: TEXT_OF,
  inOrder: IN_ORDER,
  unlikeStyles: UNLIKE_STYLES,
};
