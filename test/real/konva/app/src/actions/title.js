import { request } from "../api/client.js";
import { report, useBoard } from "../store/board.js";

const AUTOSAVE_MS = 1500;
let timer;

async function save(title) {
  timer = undefined;
  const saved = await request("PUT", "/board", { title });
  useBoard.setState({ savedTitle: saved.title });
}

export function renameBoard(title) {
  useBoard.setState({ title });
  clearTimeout(timer);
  timer = setTimeout(() => save(title).catch(report), AUTOSAVE_MS);
}
