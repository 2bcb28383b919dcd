import type { EventOf, SessionEvent, SessionInfo } from "@showtell/format";
import { askServerSide, hasServerSide } from "../../dev-server/server-side";
import { within } from "../../platform/native";

type Request = EventOf<"network_request">;

const MAX_QUESTIONS = 500;
/** Next compiles the hand-off when it is first asked, which saving would wait for anyway. */
const WAIT_MS = 15_000;

/** Gives each request to the dev server the file of its route, which is known even where no handler was seen to run. */
export async function addRouteFiles(
  events: SessionEvent[],
  { build, consent }: Pick<SessionInfo, "build" | "consent">,
): Promise<void> {
  if (!hasServerSide() || build !== "development" || !consent.app_data) return;
  const isOwn = (event: SessionEvent): event is Request =>
    event.type === "network_request" &&
    event.initiator !== "resource" &&
    event.url.startsWith(`${location.origin}/`);
  const requests = events.filter(isOwn).slice(-MAX_QUESTIONS);
  if (!requests.length) return;
  const questions = requests.map(({ method, url }) => ({ method, path: url.slice(location.origin.length) }));
  const answers = await within(WAIT_MS, askServerSide(questions));
  requests.forEach((request, index) => {
    if (answers?.[index]) request.server = { ...answers[index], ...request.server };
  });
}
