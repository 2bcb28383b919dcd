import { createSSRApp } from "vue";
import { renderToString } from "vue/server-renderer";
import { INITIAL } from "../shared.js";
import App from "./App.vue";

export default () => renderToString(createSSRApp(App, INITIAL));
