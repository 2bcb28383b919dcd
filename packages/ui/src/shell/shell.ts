import type { Store } from "@showtell/core/boot";
import type { Position } from "./position";

/** What the launcher, which is loaded first, lends to the panels. */
export interface Shell {
  store: Store;
  root: ShadowRoot;
  dock: HTMLElement;
  launcher: HTMLButtonElement;
  position: Position;
  render(): void;
}
