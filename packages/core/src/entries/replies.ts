// What the widget needs to show an agent's replies and runs, on a page with a hand-off.
export { MAX_ANSWER, type Comparison, type Reply, type Run, type SessionNews } from "@showtell/format";
export { awaitedSessions, awaitSession, type Awaited } from "../delivery/awaited";
export { fetchPicture, sendAnswer, watchSessions } from "../delivery/replies";
