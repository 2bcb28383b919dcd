import { useBoard } from "../store/board.js";

/** The style sheet follows the system by itself. The canvas has to be told. */
export function followColourScheme() {
  const query = matchMedia("(prefers-color-scheme: dark)");
  const apply = ({ matches }) => useBoard.setState({ scheme: matches ? "dark" : "light" });
  apply(query);
  query.addEventListener("change", apply);
}
