import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { Recorder } from "showtell/react";
import { App } from "./App";
import "./styles.css";

createRoot(document.getElementById("root")!).render(
  <StrictMode>
    <App />
    <Recorder forceEnableParam />
  </StrictMode>,
);
