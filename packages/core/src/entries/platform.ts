// The browser, as the core reaches it: untouched by the app's patches, and never throwing into it.
export { DATABASE_NAME } from "../platform/database-name";
export {
  adoptStyles,
  boxOf,
  closestAcross,
  containerOf,
  frameOffset,
  isElement,
  isTag,
  isVisible,
  matches,
  parentOf,
  read,
  rootOf,
  tagOf,
  WIDGET_TAG,
  type Root,
} from "../platform/dom";
export { attempt, fault, messageOf, orUndefined } from "../platform/guard";
export { after, every, listen, unzoned } from "../platform/native";
export { stopAll, type Stop } from "../platform/stop";
