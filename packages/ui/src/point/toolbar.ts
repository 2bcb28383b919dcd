import { iconButton } from "../components/controls";
import type { Say } from "../components/labels";
import { h, setText } from "../dom/h";
import type { Tool } from "./input-layer";

interface Toolbar {
  element: HTMLElement;
  tool(): Tool;
  /** Whether a pick adds to the others, for those who have no Shift key. */
  adds(): boolean;
  update(state: { isPicked: boolean; canWiden: boolean }): void;
}

const TOOLS = {
  element: ["pointElement", "pointElementHint"],
  text: ["pointText", "pointTextHint"],
  box: ["pointBox", "pointBoxHint"],
  draw: ["pointDraw", "pointDrawHint"],
} as const;

export function createToolbar(say: Say, on: { change(): void; widen(): void }): Toolbar {
  let tool: Tool = "element";
  let adds = false;
  const hint = h("p", { class: "hint" });
  const tools = (Object.keys(TOOLS) as Tool[]).map((name) => ({
    name,
    button: iconButton(name, say(TOOLS[name][0]), () => {
      tool = name;
      on.change();
    }),
  }));
  const several = iconButton("several", say("pointSeveral"), () => {
    adds = !adds;
    on.change();
  });
  const parent = iconButton("parent", say("pointParent"), on.widen);
  const element = h(
    "div",
    { class: "tools", role: "group", "aria-label": say("pointTools") },
    hint,
    h(
      "div",
      { class: "controls" },
      ...tools.map(({ button }) => button),
      h("span", { class: "rule" }),
      several,
      parent,
    ),
  );

  return {
    element,
    tool: () => tool,
    adds: () => adds,
    update({ isPicked, canWiden }) {
      for (const { name, button } of tools) button.ariaPressed = String(name === tool);
      several.ariaPressed = String(adds);
      parent.ariaDisabled = String(!canWiden);
      setText(hint, say(TOOLS[tool][1]));
      hint.hidden = isPicked;
    },
  };
}
