import type { Engine } from "@showtell/core/recording";
import type { Session } from "@showtell/core/review";
import type { Shell } from "../shell/shell";
import type { Say } from "./labels";

export interface ViewContext extends Shell {
  engine: Engine;
  say: Say;
  /** Puts the walk through a session, or its check on this page, in place of this view, until it is closed. */
  visit(tool: "replay" | "verify", session: Session): void;
}

export interface View {
  elements: HTMLElement[];
  /** Takes the focus when the view opens. */
  focus?: HTMLElement;
  update?(): void;
  close?(): void;
}

/** A view that could be shown. It is made again only when its key changes. */
export type Choice = [key: unknown, create: (context: ViewContext) => View];
