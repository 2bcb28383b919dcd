import { render } from "react-dom";
import { Recorder } from "showtell/react";
import { Demo } from "./demo/Demo.jsx";

render(
  <>
    <Demo />
    <Recorder forceEnable saveTo="zip" />
  </>,
  document.getElementById("root"),
);
