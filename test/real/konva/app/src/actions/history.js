import { useBoard } from "../store/board.js";
import { enqueue } from "../sync/outbox.js";

const UNDO_STEPS = 50;

function replaceShapes(shapes, past) {
  const { shapes: before, selected } = useBoard.getState();
  const remains = (id) => shapes.some((shape) => shape.id === id);
  const changed = shapes.filter((shape) => !before.includes(shape));
  const removed = before.filter(({ id }) => !remains(id));
  useBoard.setState({ shapes, past, selected: selected.filter(remains) });
  enqueue([
    ...changed.map((shape) => ({ method: "PUT", path: `/shapes/${shape.id}`, body: shape })),
    ...removed.map(({ id }) => ({ method: "DELETE", path: `/shapes/${id}` })),
  ]);
}

/** Makes one step that can be undone, and saves what it changed. */
export function commit(next) {
  const { shapes, past } = useBoard.getState();
  replaceShapes(next, [...past, shapes].slice(-UNDO_STEPS));
}

export function undo() {
  const { past } = useBoard.getState();
  if (past.length > 0) replaceShapes(past.at(-1), past.slice(0, -1));
}
