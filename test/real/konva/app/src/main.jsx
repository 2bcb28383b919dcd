import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { Recorder } from "showtell/react";
import { resumeSession } from "./actions/session.js";
import { App } from "./App.jsx";
import { followColourScheme } from "./lib/scheme.js";
import { report } from "./store/board.js";
import "./styles.css";

navigator.serviceWorker?.register("/sw.js");
followColourScheme();
resumeSession().catch(report);

createRoot(document.getElementById("root")).render(
  <StrictMode>
    <App />
    <Recorder />
  </StrictMode>,
);
