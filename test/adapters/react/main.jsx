import { StrictMode } from "react";
import { createRoot, hydrateRoot } from "react-dom/client";
import { INITIAL } from "../shared.js";
import { App } from "./App.jsx";

const settings = { ...INITIAL };
const target = document.getElementById("app");
const app = () => (
  <StrictMode>
    <App {...settings} />
  </StrictMode>
);
const root = import.meta.env.DEV ? hydrateRoot(target, app()) : createRoot(target);
window.configure = (changes) => {
  Object.assign(settings, changes);
  root.render(app());
};
if (!import.meta.env.DEV) root.render(app());
