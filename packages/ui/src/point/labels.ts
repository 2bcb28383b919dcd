import type { PointLabel } from "../components/labels";

export const ENGLISH: Record<PointLabel, string> = {
  pointTools: "Pointing tools",
  pointKeys:
    "The page. Arrow keys move between elements, Space picks one, Enter writes a note, and Escape leaves.",
  pointElement: "Pick an element",
  pointElementHint: "Pick an element, then type or talk",
  pointText: "Select text",
  pointTextHint: "Drag across the words",
  pointBox: "Drag a box",
  pointBoxHint: "Drag a box around an area",
  pointDraw: "Draw",
  pointDrawHint: "Circle, underline or sketch",
  pointSeveral: "Pick several (Shift)",
  pointParent: "Pick the parent (↑)",
};
