import { config } from "zod/mini";
import { gallery } from "./gallery";
import { fill, h, icon, messageOf } from "./parts/dom";
import { showEditorSettings } from "./parts/editor";
import { dispatchShortcut, showShortcuts, type Shortcut } from "./parts/keyboard";
import type { Screen } from "./parts/screen";
import { sessionPage } from "./session/page";
import { chosenFiles, droppedFiles, openFiles, type Picked } from "./sources/files";
import { IS_SERVED, listSessions, openServed } from "./sources/server";

/** The route of a session from a file, which no address can bring back. */
const OPENED = "#opened";

// The page's CSP forbids generated code.
config({ jitless: true });

let screen: Screen = notice("Opening…");
let lastAsked: unknown;

function shortcuts(): Shortcut[] {
  return [
    ...(screen.shortcuts ?? []),
    {
      keys: ["g"],
      does: IS_SERVED ? "Back to the gallery" : "Close the session",
      run: () => (location.hash = ""),
    },
    { keys: ["?"], does: "Show these keys", run: () => showShortcuts(shortcuts()) },
  ];
}

function show(next: Screen): void {
  screen.close?.();
  screen.element.replaceWith(next.element);
  screen = next;
  document.title = `${next.title} · showtell`;
}

async function load(make: () => Promise<Screen>): Promise<void> {
  lastAsked = make;
  show(notice("Opening…"));
  const next = await make().catch((error: unknown) => welcome(messageOf(error)));
  if (lastAsked === make) show(next);
  else next.close?.();
}

function route(): void {
  const parameters = new URLSearchParams(location.hash.slice(1));
  const name = parameters.get("session");
  void load(async () => {
    if (!IS_SERVED) return welcome();
    if (name === null) return gallery(await listSessions());
    return sessionPage(await openServed(name), Number(parameters.get("t")) || 0);
  });
}

function open(files: Picked | Promise<Picked>): void {
  if (location.hash !== OPENED) history.pushState(null, "", OPENED);
  void load(async () => sessionPage(await openFiles(await files), 0));
}

function choose(kind: "file" | "folder"): void {
  const input = h("input", {
    type: "file",
    webkitdirectory: kind === "folder",
    onchange: () => open(chosenFiles(input.files!)),
  });
  input.click();
}

function notice(title: string): Screen {
  return { title, element: h("main", { class: "welcome", "aria-busy": "true" }, h("h1", {}, title)) };
}

function welcome(failure?: string): Screen {
  const title = failure ? "That could not be opened" : "Drop a session here";
  const zone = h(
    "div",
    { class: "zone" },
    icon("folder"),
    h("h1", {}, title),
    failure && h("p", { class: "notice", role: "alert" }, failure),
    h("p", { class: "muted" }, "A zip, a folder or a .tape.json file. It is read here, and sent nowhere."),
    h(
      "div",
      { class: "actions" },
      h("button", { class: "primary", onclick: () => choose("file") }, "Choose a file"),
      h("button", { class: "outlined", onclick: () => choose("folder") }, "Choose a folder"),
    ),
  );
  return { title, element: h("main", { class: "welcome" }, zone) };
}

fill(
  document.body,
  h(
    "header",
    { class: "top" },
    h("a", { class: "brand", href: "#" }, h("span", { class: "dot" }), "showtell"),
    h("button", { onclick: () => choose("file") }, icon("folder"), h("span", {}, "Open")),
    h("button", { onclick: showEditorSettings }, icon("code"), h("span", {}, "Editor")),
    h("button", { onclick: () => showShortcuts(shortcuts()) }, icon("keys"), h("span", {}, "Keys")),
  ),
  screen.element,
);

addEventListener("hashchange", route);
addEventListener("keydown", (event) => dispatchShortcut(event, shortcuts()));
addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});
addEventListener("dragleave", () => document.body.classList.remove("dropping"));
addEventListener("drop", (event) => {
  document.body.classList.remove("dropping");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  open(droppedFiles(event.dataTransfer));
});
route();
