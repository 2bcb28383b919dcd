import { deleteSelected, updateShape } from "../actions/shapes.js";
import { FILLS } from "../lib/colours.js";
import { saveStamp } from "../local/stamps.js";
import { report, useBoard } from "../store/board.js";

function Properties({ shape }) {
  function rename(event) {
    event.preventDefault();
    updateShape(shape.id, { name: new FormData(event.currentTarget).get("name") });
  }

  return (
    <>
      <form onSubmit={rename}>
        <label>
          Name
          <input name="name" defaultValue={shape.name} autoComplete="off" required />
        </label>
      </form>
      {shape.kind !== "stroke" && (
        <div className="swatches">
          {Object.entries(FILLS).map(([label, fill]) => (
            <button
              key={fill}
              aria-label={label}
              style={{ background: fill }}
              onClick={() => updateShape(shape.id, { fill })}
            />
          ))}
        </div>
      )}
      <button onClick={() => saveStamp(shape).catch(report)}>Save as stamp</button>
    </>
  );
}

export function Inspector() {
  const selected = useBoard((state) => state.selected);
  const shape = useBoard((state) => state.shapes.find(({ id }) => id === state.selected[0]));
  return (
    <section>
      <h2>Inspector</h2>
      <p className="selection">{selected.length || "Nothing"} selected</p>
      {selected.length === 1 && shape && <Properties key={`${shape.id} ${shape.name}`} shape={shape} />}
      {selected.length > 0 && <button onClick={deleteSelected}>Delete</button>}
    </section>
  );
}
