import { Recorder } from "showtell/vue";
import { createApp, h } from "vue";
import Demo from "./demo/Demo.vue";

createApp(() => [h(Demo), h(Recorder, { forceEnable: true, saveTo: "zip" })]).mount("#root");
