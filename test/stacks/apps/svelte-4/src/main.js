import App from "./App.svelte";

new App({ target: document.getElementById("root") });
