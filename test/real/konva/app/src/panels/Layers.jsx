import { useBoard } from "../store/board.js";

export function Layers() {
  const shapes = useBoard((state) => state.shapes);
  const selected = useBoard((state) => state.selected);
  const select = useBoard((state) => state.select);
  return (
    <section>
      <h2>Layers</h2>
      <ul className="layers">
        {shapes.map(({ id, name }) => (
          <li key={id}>
            <button aria-pressed={selected.includes(id)} onClick={() => select([id])}>
              {name}
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}
