import { showApp } from "../plain.js";

const remove = showApp(window.showtell, "Edition 1");
if (import.meta.hot) {
  import.meta.hot.dispose(remove);
  import.meta.hot.accept();
}
