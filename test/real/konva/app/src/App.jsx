import { Login } from "./Login.jsx";
import { useBoard } from "./store/board.js";
import { Workspace } from "./Workspace.jsx";

export function App() {
  const screen = useBoard((state) => state.screen);
  const problem = useBoard((state) => state.problem);
  if (screen === "login") return <Login />;
  if (screen === "board") return <Workspace />;
  return <p className="splash">{problem ?? "Loading…"}</p>;
}
