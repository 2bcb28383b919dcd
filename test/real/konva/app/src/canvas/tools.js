import { addShapes } from "../actions/shapes.js";
import { FILLS, randomPaper } from "../lib/colours.js";
import { boundsOf, centreOf, encloses, flatten } from "../lib/geometry.js";
import { newestStamp } from "../local/stamps.js";
import { useBoard } from "../store/board.js";

const LEAST_SIZE = 8;
const NOTE_SIZE = { width: 110, height: 110 };

const boxOf = (path) => boundsOf([path[0], path.at(-1)]);

/** A tool that draws has a `draft`, which makes a shape of the pointer's path so far. */
function drawing(draft) {
  function finish(path) {
    const shape = draft(path);
    if (Math.max(shape.width, shape.height) >= LEAST_SIZE) addShapes([shape]);
  }
  return { draft, finish };
}

function strokeOf(path) {
  const bounds = boundsOf(path);
  return { kind: "stroke", name: "Stroke", ...bounds, points: flatten(path, bounds) };
}

function selectWithin(path) {
  const { shapes, select } = useBoard.getState();
  select(shapes.filter((shape) => encloses(path, centreOf(shape))).map(({ id }) => id));
}

function addNote([place]) {
  addShapes([{ kind: "note", name: "Note", ...place, ...NOTE_SIZE, fill: randomPaper() }]);
}

async function addStamp([place]) {
  const stamp = await newestStamp();
  if (stamp) addShapes([{ ...stamp.look, name: stamp.name, ...place }]);
}

export const TOOLS = {
  select: { label: "Select", key: "v" },
  lasso: { label: "Lasso", key: "l", finish: selectWithin },
  rect: {
    label: "Rectangle",
    key: "r",
    ...drawing((path) => ({ kind: "rect", name: "Box", ...boxOf(path), fill: FILLS.Blue })),
  },
  ellipse: {
    label: "Ellipse",
    key: "o",
    ...drawing((path) => ({ kind: "ellipse", name: "Oval", ...boxOf(path), fill: FILLS.Green })),
  },
  pen: { label: "Pen", key: "p", ...drawing(strokeOf) },
  note: { label: "Sticky note", key: "n", finish: addNote },
  stamp: { label: "Stamp", key: "s", finish: addStamp },
};
