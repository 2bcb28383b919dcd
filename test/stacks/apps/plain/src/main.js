import { mountRecorder } from "showtell/vanilla";
import { fail } from "./demo/fail.js";

mountRecorder({ forceEnable: true, saveTo: "zip" });
document.getElementById("plain").onclick = fail;
document.querySelector("main").dataset.ready = true;
