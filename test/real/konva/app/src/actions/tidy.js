import { request } from "../api/client.js";
import { report, useBoard } from "../store/board.js";
import { commit } from "./history.js";

export async function tidyUp() {
  const { shapes } = useBoard.getState();
  useBoard.setState({ tidying: true });
  try {
    const { places } = await request("POST", "/layout", { ids: shapes.map(({ id }) => id) });
    const placed = (shape) => ({ ...shape, ...places[shape.id] });
    commit(useBoard.getState().shapes.map(placed));
  } catch (error) {
    report(error);
  } finally {
    useBoard.setState({ tidying: false });
  }
}
