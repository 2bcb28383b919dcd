import { isShortcut, keysOf } from "./keys";
import { locate, numbers, quote } from "./literals";
import type { ReplayAction } from "./steps";
import type { Value } from "./variables";

/** The Playwright statements for an action. Addresses on `origin` are written as paths. */
export function toStatements(action: ReplayAction, origin: string): string[] {
  return [...find(action), ...perform(action, origin)];
}

function find(action: ReplayAction): string[] {
  if (!("target" in action) || !action.target) return [];
  const element = locate(action.target);
  if (action.kind === "press" && isShortcut(action.key))
    return [`await focusIfThere(async () => ${element});`];
  if (action.kind !== "click" || !action.part) return [`const element = ${element};`];
  const { selector, required } = action.part;
  return [
    `const control = ${element};`,
    `const element = await partOf(control, ${quote(selector)}, { required: ${Boolean(required)} });`,
  ];
}

function perform(action: ReplayAction, origin: string): string[] {
  switch (action.kind) {
    case "open":
      return [`await page.goto(${address(action.url, origin)});`];
    case "reload":
      return ["await page.reload();"];
    case "back":
      return ["await page.goBack();"];
    case "forward":
      return ["await page.goForward();"];
    case "resize":
      return [`await page.setViewportSize(${numbers({ width: action.width, height: action.height })});`];
    case "scroll": {
      const to = numbers({ left: action.x, top: action.y });
      if (!action.target) return [`await page.evaluate(() => scrollTo(${to}));`];
      return [`await element.evaluate((scroller) => scroller.scrollTo(${to}));`];
    }
    case "click":
      return [`await ${click(action)};`];
    case "hover":
      return [`await hover(element, ${numbers({ x: 0, y: 0, ...action.toward })});`];
    case "fill":
      return [typeIn(action)];
    case "paste":
      return [`await paste(element, ${expression(action.value)});`];
    case "select":
      return [`await element.selectOption([${action.values.map(expression).join(", ")}]);`];
    case "check":
      return [
        `await setChecked(element, ${action.checked === null ? "!(await element.isChecked())" : Boolean(action.checked)});`,
      ];
    case "upload":
      return [`await element.setInputFiles(${"text" in action.value ? "[]" : expression(action.value)});`];
    case "press":
      return press(action);
    case "submit":
      return ["await element.evaluate((form: HTMLFormElement) => form.requestSubmit());"];
    case "drag":
      return [
        `const onto = ${locate(action.onto)};`,
        `await element.dragTo(onto, {`,
        `  sourcePosition: ${numbers({ ...action.from })},`,
        `  targetPosition: ${numbers({ ...action.to })},`,
        "  steps: 5,",
        "  force: true,",
        "});",
      ];
  }
}

function typeIn({ value, edits, pauses }: ReplayAction & { kind: "fill" }): string {
  const list = edits?.map((edit) =>
    "key" in edit ? `{ key: ${quote(edit.key)} }` : `{ text: ${quote(edit.text)} }`,
  );
  const waits = Object.entries(pauses ?? {}).map(
    ([length, ms]) => `${Math.abs(Number(length))}: ${Number(ms)}`,
  );
  const options = [
    list && `edits: [${list.join(", ")}]`,
    waits.length && `pauses: { ${waits.join(", ")} }`,
  ].filter(Boolean);
  return `await typeIn(element, ${expression(value)}${options.length ? `, { ${options.join(", ")} }` : ""});`;
}

function press({ key, code }: ReplayAction & { kind: "press" }): string[] {
  if (code === undefined)
    return [`await ${isShortcut(key) ? "page.keyboard" : "element"}.press(${quote(key)});`];
  const keys = keysOf(key).map(quote);
  return [
    ...(isShortcut(key) ? [] : ["await element.focus();"]),
    `await pressForeign(page, [${keys.slice(0, -1).join(", ")}], ${keys.at(-1)}, ${quote(code)});`,
  ];
}

export function click({
  target,
  button,
  count,
  modifiers,
  at,
  caret,
}: ReplayAction & { kind: "click" }): string {
  const options = [
    button !== "left" && `button: ${quote(button)}`,
    count > 2 && `clickCount: ${Number(count)}`,
    modifiers.length && `modifiers: [${modifiers.map(quote).join(", ")}]`,
    (target.tag === "canvas" || caret) && `position: ${numbers({ ...at })}`,
    // Playwright would wait for it to be enabled, where the person did not.
    target.disabled && "force: true",
  ].filter(Boolean);
  return `element.${count === 2 ? "dblclick" : "click"}(${options.length ? `{ ${options.join(", ")} }` : ""})`;
}

function expression(value: Value): string {
  return "text" in value ? quote(value.text) : `values.${value.variable}`;
}

function address(url: Value, origin: string): string {
  if (!("text" in url)) return expression(url);
  if (!/^https?:\/\//.test(url.text)) return "baseURL";
  const path = url.text.slice(origin.length);
  return quote(url.text.startsWith(origin) && /^\/(?![/\\])/.test(path) ? path : url.text);
}
