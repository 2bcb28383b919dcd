import { Canvas } from "./canvas/Canvas.jsx";
import { useShortcuts } from "./hooks/useShortcuts.js";
import { Assistant } from "./panels/Assistant.jsx";
import { Inspector } from "./panels/Inspector.jsx";
import { Layers } from "./panels/Layers.jsx";
import { People } from "./panels/People.jsx";
import { Preview } from "./panels/Preview.jsx";
import { Stamps } from "./panels/Stamps.jsx";
import { StatusLine } from "./panels/StatusLine.jsx";
import { Toolbar } from "./panels/Toolbar.jsx";

export function Workspace() {
  useShortcuts();
  return (
    <div className="workspace">
      <Toolbar />
      <aside>
        <Layers />
        <Inspector />
        <Stamps />
      </aside>
      <Canvas />
      <aside>
        <People />
        <Preview />
        <Assistant />
      </aside>
      <StatusLine />
    </div>
  );
}
