// A replay must read a page just as the recording did, so it does so with the same code.
export { formatMessage } from "../capture/console/message";
export { isError, serialize } from "../capture/console/serialize";
export { watchPage } from "../context/page";
export { watchChanges } from "../context/page-changes";
export { createInspector } from "../inspect/inspector";
export { KINDS, MESSAGES, NOT_THE_APP } from "../inspect/messages";
export { readLines } from "../inspect/outline";
export { regionOf, takeSnapshot, type Reader, type Subject } from "../inspect/snapshot";
export { findElement, findRegion, type Finding } from "../locate/find";
export { finishTransitions, measure } from "../locate/measure";
export { closestAcross, isVisible, parentOf, WIDGET_TAG } from "../platform/dom";
export { createPrivateElements, FIELDS } from "../privacy/private-elements";
