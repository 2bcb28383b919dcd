import { WebSocketServer } from "ws";
import { currentUser } from "./auth.js";
import { db, save } from "./db.js";

/** Sam's edits in the order he makes them. His connection is poor, so they arrive in another. */
const SAMS_EDITS = [
  { id: "launch", change: { x: 560, y: 200 }, arrivesMs: 200 },
  { id: "launch", change: { x: 520, y: 280 }, arrivesMs: 900 },
  { id: "launch", change: { x: 440, y: 360 }, arrivesMs: 650 },
  { id: "ideas", change: { fill: "#fbcfe8" }, arrivesMs: 400 },
];
const SAM_RESTS_MS = 1100;

let sockets;

export function serveLive(server) {
  sockets = new WebSocketServer({
    server,
    path: "/api/live",
    verifyClient: ({ req, origin }) => origin === process.env.APP_ORIGIN && Boolean(currentUser(req)),
  });
}

function broadcast(message) {
  for (const socket of sockets.clients) socket.send(JSON.stringify(message));
}

export function invite() {
  broadcast({ type: "presence", name: "Sam", activity: "editing" });
  for (const { id, change, arrivesMs } of SAMS_EDITS) {
    const seq = ++db.seq;
    db.shapes = db.shapes.map((shape) => (shape.id === id ? { ...shape, ...change } : shape));
    setTimeout(broadcast, arrivesMs, { type: "edit", seq, id, change });
  }
  save();
  setTimeout(broadcast, SAM_RESTS_MS, { type: "presence", name: "Sam", activity: "watching" });
}
