import { fill, h, icon, showDialog } from "./dom";
import { editorLink, EDITORS, isInProject, type Editor, type Place } from "./links";

const settings = { editor: recall("editor") ?? "", root: recall("root") ?? "" };
const places = new WeakMap<Element, Place>();

/** The server knows where the project is, so nobody need be asked. */
export function setProjectRoot(root: string): void {
  settings.root = root;
}

/** `file:line`, which opens in the editor. Until the project's folder is known, it asks for that. */
export function sourceLink(place: Place): HTMLElement {
  const text = place.line ? `${place.file}:${place.line}` : place.file;
  if (!isInProject(place.file)) return h("code", {}, text);
  const onclick = (event: Event): void => {
    if (settings.root) return;
    event.preventDefault();
    showEditorSettings();
  };
  const link = h("a", { class: "source", href: hrefOf(place), title: "Open in editor", onclick });
  fill(link, icon("code"), text);
  places.set(link, place);
  return link;
}

export function showEditorSettings(): void {
  const editor = h(
    "select",
    { onchange: () => change("editor", editor.value) },
    ...Object.keys(EDITORS).map((name) => h("option", { selected: name === chosenEditor() }, name)),
  );
  const root = h("input", {
    value: settings.root,
    placeholder: "/home/you/project",
    spellcheck: "false",
    autofocus: !settings.root,
    oninput: () => change("root", root.value.trim()),
  });
  showDialog(
    "Open in editor",
    h("p", { class: "muted" }, "A session's paths are relative to the project, so links need its folder."),
    h("label", { class: "field" }, "Editor", editor),
    h("label", { class: "field" }, "Project folder", root),
  );
}

function chosenEditor(): Editor {
  return Object.hasOwn(EDITORS, settings.editor) ? (settings.editor as Editor) : "VS Code";
}

function hrefOf(place: Place): string {
  return settings.root ? editorLink(chosenEditor(), settings.root, place) : "#";
}

function change(name: keyof typeof settings, value: string): void {
  settings[name] = value;
  for (const link of document.querySelectorAll<HTMLAnchorElement>("a.source"))
    link.href = hrefOf(places.get(link)!);
  try {
    localStorage.setItem(`showtell:${name}`, value);
  } catch {
    // Where storage is blocked, the choice lasts as long as the page.
  }
}

function recall(name: string): string | null {
  try {
    return localStorage.getItem(`showtell:${name}`);
  } catch {
    return null;
  }
}
