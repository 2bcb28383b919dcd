import { hydrate, mount } from "svelte";
import { INITIAL } from "../shared.js";
import App from "./App.svelte";

const props = $state(INITIAL);
(import.meta.env.DEV ? hydrate : mount)(App, {
  target: document.getElementById("app"),
  props,
  recover: false,
});
window.configure = (changes) => void Object.assign(props, changes);
