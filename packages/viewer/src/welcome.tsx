/** @jsxImportSource preact */
import type { VNode } from "preact";
import { useTitle } from "./parts/address";
import { Icon } from "./parts/icon";

interface WelcomeProps {
  failure?: string;
  choose(kind: "file" | "folder"): void;
}

export function Welcome({ failure, choose }: WelcomeProps): VNode {
  const title = failure ? "That could not be opened" : "Drop a session here";
  useTitle(title);
  return (
    <main class="welcome">
      <div class="zone">
        <Icon name="folder" />
        <h1>{title}</h1>
        {failure && (
          <p class="notice" role="alert">
            {failure}
          </p>
        )}
        <p class="muted">
          A zip, a folder, a .tar.gz or a .tape.json file. It is read here, and sent nowhere.
        </p>
        <div class="actions">
          <button class="primary" onClick={() => choose("file")}>
            Choose a file
          </button>
          <button class="outlined" onClick={() => choose("folder")}>
            Choose a folder
          </button>
        </div>
      </div>
    </main>
  );
}

export function Opening(): VNode {
  useTitle("Opening…");
  return (
    <main class="welcome" aria-busy="true">
      <h1>Opening…</h1>
    </main>
  );
}
