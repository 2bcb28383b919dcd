import { request } from "../api/client.js";
import { report, useBoard } from "../store/board.js";
import { flush } from "./outbox.js";

/** Sends what was done offline, and then fetches what the others did meanwhile. */
async function catchUp() {
  const before = useBoard.getState().shapes;
  await flush();
  const { shapes } = await request("GET", "/board");
  const now = useBoard.getState();
  if (now.shapes === before && now.unsaved === 0) useBoard.setState({ shapes, past: [] });
}

export function watchConnection() {
  addEventListener("offline", () => useBoard.setState({ online: false }));
  addEventListener("online", async () => {
    await catchUp().catch(report);
    useBoard.setState({ online: navigator.onLine });
  });
}
