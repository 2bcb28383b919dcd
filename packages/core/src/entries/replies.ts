// What the widget needs to show an agent's replies, on a page with a hand-off.
export { markRead, watchReplies, type Reply } from "../delivery/replies";
