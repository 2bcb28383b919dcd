// What the widget's point mode needs, and its bar to keep out of the way.
export type { Inspector } from "../inspect/inspector";
export { MESSAGES } from "../inspect/messages";
export { renderedChildren } from "../inspect/text";
export { grow, intersect } from "../platform/boxes";
export { follow, MARK_COLOR, marksOf, PIN_RADIUS, placePins, shownBoxOf, type Point } from "../remarks/marks";
