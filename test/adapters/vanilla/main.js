import { createRecorder } from "showtell";
import { mountRecorder } from "showtell/vanilla";
import { showApp } from "../plain.js";

const remove = showApp({ createRecorder, mountRecorder }, "Edition 1");
if (import.meta.hot) {
  import.meta.hot.dispose(remove);
  import.meta.hot.accept();
}
