import { useBoard } from "../store/board.js";

function saveStatus({ online, unsaved, problem }) {
  if (!online) return `Offline, ${unsaved} waiting`;
  return problem ?? (unsaved > 0 ? "Saving…" : "All changes saved");
}

export function StatusLine() {
  const status = useBoard(saveStatus);
  const savedTitle = useBoard((state) => state.savedTitle);
  const scale = useBoard((state) => state.view.scale);
  return (
    <footer>
      <span className="saved-title">Shared as “{savedTitle}”</span>
      <span className="zoom">{Math.round(scale * 100)}%</span>
      <span className="save-status" role="status">
        {status}
      </span>
    </footer>
  );
}
