import { setTimeout as sleep } from "node:timers/promises";
import { db, save } from "./db.js";
import { validate } from "./http.js";

const LAYOUT_MS = 1500;
const GRID = { left: 40, top: 40, columns: 4, width: 180, height: 150 };

export const getBoard = () => ({ title: db.title, shapes: db.shapes });

export function renameBoard({ body }) {
  validate(typeof body.title === "string", "A board needs a title");
  db.title = body.title;
  save();
  return { title: db.title };
}

export function putShape({ id, body }) {
  validate([body.x, body.y, body.z].every(Number.isFinite), "A shape needs a place");
  const shape = { ...body, id };
  db.shapes = [...db.shapes.filter((each) => each.id !== id), shape].sort((a, b) => a.z - b.z);
  save();
  return shape;
}

export function deleteShape({ id }) {
  db.shapes = db.shapes.filter((shape) => shape.id !== id);
  save();
}

/** Stands in for a layout engine, which takes its time. */
export async function layOut({ body }) {
  validate(Array.isArray(body.ids), "Say which shapes to lay out");
  await sleep(LAYOUT_MS);
  const placeAt = (index) => ({
    x: GRID.left + (index % GRID.columns) * GRID.width,
    y: GRID.top + Math.floor(index / GRID.columns) * GRID.height,
  });
  return { places: Object.fromEntries(body.ids.map((id, index) => [id, placeAt(index)])) };
}
