import { undo } from "../actions/history.js";
import { tidyUp } from "../actions/tidy.js";
import { renameBoard } from "../actions/title.js";
import { TOOLS } from "../canvas/tools.js";
import { useBoard } from "../store/board.js";

export function Toolbar() {
  const title = useBoard((state) => state.title);
  const current = useBoard((state) => state.tool);
  const pickTool = useBoard((state) => state.pickTool);
  const canUndo = useBoard((state) => state.past.length > 0);
  const tidying = useBoard((state) => state.tidying);
  return (
    <header>
      <input aria-label="Board title" value={title} onChange={(event) => renameBoard(event.target.value)} />
      <div role="toolbar" aria-label="Tools">
        {Object.entries(TOOLS).map(([tool, { label, key }]) => (
          <button
            key={tool}
            aria-pressed={tool === current}
            aria-keyshortcuts={key}
            onClick={() => pickTool(tool)}
          >
            {label} <kbd aria-hidden>{key}</kbd>
          </button>
        ))}
      </div>
      <button disabled={!canUndo} onClick={undo}>
        Undo
      </button>
      <button onClick={() => tidying || tidyUp()} aria-disabled={tidying}>
        {tidying ? "Tidying…" : "Tidy up"}
      </button>
    </header>
  );
}
