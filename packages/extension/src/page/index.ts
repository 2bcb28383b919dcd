// Runs in the page's own world, where its fetch, console and frameworks are.
import { CHANNEL, type Controls } from "../protocol";
import { createControls } from "./controls";

(globalThis as Record<symbol, Controls>)[Symbol.for(CHANNEL)] ??= createControls();
