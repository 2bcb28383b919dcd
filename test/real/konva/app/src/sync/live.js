import { API_URL } from "../api/client.js";
import { useBoard } from "../store/board.js";

const RECONNECT_MS = 2000;
const applied = new Map();

const handlers = {
  presence({ name, activity }) {
    useBoard.setState(({ people }) => ({ people: { ...people, [name]: activity } }));
  },
  edit({ seq, id, change }) {
    if (seq <= applied.get(id)) return;
    applied.set(id, seq);
    useBoard.getState().mergeEdit(id, change);
  },
};

export function connectLive() {
  const socket = new WebSocket(`${API_URL.replace(/^http/, "ws")}/live`);
  socket.addEventListener("message", (event) => {
    const message = JSON.parse(event.data);
    handlers[message.type]?.(message);
  });
  socket.addEventListener("close", () => setTimeout(connectLive, RECONNECT_MS));
}
