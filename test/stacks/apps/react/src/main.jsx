import { createRoot } from "react-dom/client";
import { Recorder } from "showtell/react";
import { Demo } from "./demo/Demo.jsx";

createRoot(document.getElementById("root")).render(
  <>
    <Demo />
    <Recorder forceEnable saveTo="zip" />
  </>,
);
