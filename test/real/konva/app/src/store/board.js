import { create } from "zustand";

const ZOOM = { least: 0.25, most: 4 };
const HOME = { x: 0, y: 0, scale: 1 };

export const useBoard = create((set) => ({
  screen: "loading",
  user: null,
  title: "",
  savedTitle: "",
  shapes: [],
  past: [],
  selected: [],
  tool: "select",
  view: HOME,
  scheme: "light",
  people: {},
  online: navigator.onLine,
  unsaved: 0,
  tidying: false,
  problem: null,

  pickTool: (tool) => set({ tool }),
  select: (selected) => set({ selected }),
  resetView: () => set({ view: HOME }),

  /** Keeps what is under the pointer where it is. */
  zoomAt: (pointer, factor) =>
    set(({ view }) => {
      const scale = Math.min(Math.max(view.scale * factor, ZOOM.least), ZOOM.most);
      const shifted = (axis) => pointer[axis] - ((pointer[axis] - view[axis]) * scale) / view.scale;
      return { view: { x: shifted("x"), y: shifted("y"), scale } };
    }),

  /** Someone else's edit goes into the history too, so that an undo does not take it back. */
  mergeEdit: (id, change) =>
    set(({ shapes, past }) => {
      const merged = new Map();
      const merge = (shape) => {
        if (shape.id !== id) return shape;
        if (!merged.has(shape)) merged.set(shape, { ...shape, ...change });
        return merged.get(shape);
      };
      return { shapes: shapes.map(merge), past: past.map((earlier) => earlier.map(merge)) };
    }),
}));

export const report = (error) => useBoard.setState({ problem: error.message });
