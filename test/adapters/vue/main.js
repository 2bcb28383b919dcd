import { createApp, createSSRApp, h, reactive } from "vue";
import { INITIAL } from "../shared.js";
import App from "./App.vue";

const settings = reactive(INITIAL);
(import.meta.env.DEV ? createSSRApp : createApp)({ render: () => h(App, { ...settings }) }).mount("#app");
window.configure = (changes) => void Object.assign(settings, changes);
