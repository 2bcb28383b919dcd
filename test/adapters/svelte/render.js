import { render } from "svelte/server";
import { INITIAL } from "../shared.js";
import App from "./App.svelte";

export default () => render(App, { props: INITIAL }).body;
