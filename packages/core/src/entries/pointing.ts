// What the widget's point mode needs.
export type { Inspector } from "../inspect/inspector";
export { renderedChildren } from "../inspect/text";
export { grow, intersect } from "../platform/boxes";
export { follow, MARK_COLOR, marksOf, PIN_RADIUS, placePins, shownBoxOf, type Point } from "../remarks/marks";
