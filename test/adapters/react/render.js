import { createElement } from "react";
import { renderToString } from "react-dom/server";
import { INITIAL } from "../shared.js";
import { App } from "./App.jsx";

export default () => renderToString(createElement(App, INITIAL));
