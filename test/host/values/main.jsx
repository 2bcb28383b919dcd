import { createRoot } from "react-dom/client";
import { Provider } from "react-redux";
import { Recorder } from "showtell/react";
import { mount } from "svelte";
import { Cart } from "./Cart.jsx";
import Stock from "./Stock.svelte";
import { store } from "./store.js";
import "./main.scss";

window.seen = [];
createRoot(document.getElementById("root")).render(
  <Provider store={store}>
    <Cart apiKey={"PLANTED" + "-prop"} />
    <Recorder
      appState={{ probe: () => (window.wasRead = true) }}
      privacy={{ selectors: [".patient"], beforeEvent: (event) => void window.seen.push(event) }}
    />
  </Provider>,
);
mount(Stock, { target: document.getElementById("svelte"), props: { unit: "boxes" } });
