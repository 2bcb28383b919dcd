import type { EventOf } from "@showtell/format";
import type { Emitted } from "../../context/context";
import { listen } from "../../platform/native";
import { patch } from "../../platform/patch";
import { stopAll, type Stop } from "../../platform/stop";
import type { CaptureContext } from "../source";

type Draws = Pick<EventOf<"chance">, "numbers" | "uuids">;

/** After one gesture. An animation draws thousands, which decide nothing. */
const MAX_DRAWS = 200;

/** What the app drew at random. `crypto.getRandomValues` makes keys, and is never watched. */
export function captureChance({ emit, settings }: CaptureContext): Stop {
  // In production an id that was drawn at random may be all that guards a link.
  if (!settings.dev) return () => {};
  let draws: Draws = { numbers: [], uuids: [] };
  let event: Emitted<EventOf<"chance">> | undefined;

  function note(changed: Partial<Draws>): void {
    draws = { ...draws, ...changed };
    if (event) event.update(draws);
    else event = emit({ type: "chance", ...draws });
  }

  function beginAnew(): void {
    draws = { numbers: [], uuids: [] };
    event = undefined;
  }

  return stopAll([
    ...["pointerdown", "keydown"].map((type) => listen(window, type, beginAnew)),
    patch(
      Math,
      "random",
      () => (number) => note({ numbers: [...draws.numbers, number] }),
      () => draws.numbers.length < MAX_DRAWS,
    ),
    patch(
      crypto,
      "randomUUID",
      () => (uuid) => note({ uuids: [...draws.uuids, uuid] }),
      () => draws.uuids.length < MAX_DRAWS,
    ),
  ]);
}
