import { useBoard } from "../store/board.js";
import { commit } from "./history.js";

const COPY_OFFSET = 24;

export function addShapes(drafts) {
  const { shapes, select } = useBoard.getState();
  const top = shapes.at(-1)?.z ?? 0;
  const added = drafts.map((draft, index) => ({ ...draft, id: crypto.randomUUID(), z: top + index + 1 }));
  commit([...shapes, ...added]);
  select(added.map(({ id }) => id));
}

export function updateShape(id, change) {
  commit(useBoard.getState().shapes.map((shape) => (shape.id === id ? { ...shape, ...change } : shape)));
}

export function duplicateSelected() {
  const { shapes, selected } = useBoard.getState();
  const copyOf = (shape) => ({
    ...shape,
    name: `${shape.name} copy`,
    x: shape.x + COPY_OFFSET,
    y: shape.y + COPY_OFFSET,
  });
  if (selected.length > 0) addShapes(shapes.filter(({ id }) => selected.includes(id)).map(copyOf));
}

export function deleteSelected() {
  const { shapes, selected } = useBoard.getState();
  if (selected.length > 0) commit(shapes.filter(({ id }) => !selected.includes(id)));
}
