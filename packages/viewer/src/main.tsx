/** @jsxImportSource preact */
import { render } from "preact";
import { config } from "zod/mini";
import { App } from "./app";
import { EditorProvider } from "./parts/editor";

// The page's CSP forbids generated code.
config({ jitless: true });
// Pages load after the browser would have scrolled, so the gallery finds its own place.
history.scrollRestoration = "manual";

render(
  <EditorProvider>
    <App />
  </EditorProvider>,
  document.body,
);
