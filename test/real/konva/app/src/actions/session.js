import { request } from "../api/client.js";
import { useBoard } from "../store/board.js";
import { watchConnection } from "../sync/connection.js";
import { connectLive } from "../sync/live.js";
import { flush } from "../sync/outbox.js";

async function openBoard(user) {
  connectLive();
  watchConnection();
  await flush();
  const { title, shapes } = await request("GET", "/board");
  useBoard.setState({ screen: "board", user, title, savedTitle: title, shapes });
}

export async function resumeSession() {
  const { user } = await request("GET", "/session");
  if (user) await openBoard(user);
  else useBoard.setState({ screen: "login" });
}

export async function signIn(credentials) {
  const { user } = await request("POST", "/login", credentials);
  await openBoard(user);
}
