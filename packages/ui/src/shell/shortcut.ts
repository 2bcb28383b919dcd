export const DEFAULT_SHORTCUT = "Alt+Shift+R";

const ALIASES: Record<string, string | undefined> = {
  control: "ctrl",
  cmd: "meta",
  command: "meta",
  option: "alt",
};

/** Exactly these modifiers. The key is also matched by its place, since Option changes what a key types. */
export function matchesShortcut(event: KeyboardEvent, shortcut: string): boolean {
  const mod = /Mac|iP/.test(navigator.platform) ? "meta" : "ctrl";
  const parts = shortcut
    .toLowerCase()
    .split(/\s*\+\s*(?=.)/)
    .map((part) => (part === "mod" ? mod : (ALIASES[part] ?? part)));
  const key = parts.pop();
  const modifiersMatch = (["ctrl", "alt", "shift", "meta"] as const).every(
    (name) => event[`${name}Key`] === parts.includes(name),
  );
  const isPlain = !event.ctrlKey && !event.altKey && !event.metaKey && event.key?.length === 1;
  if (!modifiersMatch || event.repeat || (isPlain && isTyping(event))) return false;
  return [event.key, event.code?.replace(/^(?:Key|Digit)/, "")].some((name) => name?.toLowerCase() === key);
}

function isTyping(event: KeyboardEvent): boolean {
  const target = event.composedPath()[0] as HTMLElement;
  return target.isContentEditable || /^(?:input|textarea|select)$/.test(target.localName);
}
