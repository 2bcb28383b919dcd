import { iconButton } from "../components/controls";
import type { PointLabel, Say } from "../components/labels";
import { h, setText } from "../dom/h";
import type { Tool } from "./input-layer";

interface Toolbar {
  element: HTMLElement;
  tool(): Tool;
  /** Whether a pick adds to the others, for those who have no Shift key. */
  adds(): boolean;
  update(state: { isPicked: boolean; canWiden: boolean }): void;
}

const ICONS = {
  element: "M3 3l4 10.5 1.8-4.7L13.5 7z",
  text: "M3.5 5V3h9v2M8 3v10M6 13h4",
  box: "M2.5 5V2.5H5M11 2.5h2.5V5M13.5 11v2.5H11M5 13.5H2.5V11M7.5 2.5h1M7.5 13.5h1M2.5 7.5v1M13.5 7.5v1",
  draw: "M2.5 13.5l.8-3.3 7.7-7.7 2.5 2.5-7.7 7.7zM9.5 4l2.5 2.5",
  several: "M5.5 5.5h8v8h-8zM2.5 10.5v-8h8M9.5 8v3M8 9.5h3",
  parent: "M2.5 2.5h11M8 13.5V6M5 9l3-3 3 3",
} as const;

const TOOLS = {
  element: ["pointElement", "pointElementHint"],
  text: ["pointText", "pointTextHint"],
  box: ["pointBox", "pointBoxHint"],
  draw: ["pointDraw", "pointDrawHint"],
} as const;

export function createToolbar(
  say: Say<Record<PointLabel, string>>,
  on: { change(): void; widen(): void },
): Toolbar {
  let tool: Tool = "element";
  let adds = false;
  const hint = h("p", { class: "hint" });
  const tools = (Object.keys(TOOLS) as Tool[]).map((name) => ({
    name,
    button: iconButton(ICONS[name], say(TOOLS[name][0]), () => {
      tool = name;
      on.change();
    }),
  }));
  const several = iconButton(ICONS.several, say("pointSeveral"), () => {
    adds = !adds;
    on.change();
  });
  const parent = iconButton(ICONS.parent, say("pointParent"), on.widen);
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
