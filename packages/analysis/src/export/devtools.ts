import type { Session } from "@showtell/format";
import { keysOf } from "../plan/keys";
import { toReplaySteps, type ReplayAction } from "../plan/steps";
import type { Target } from "../plan/target";
import type { Value } from "../plan/variables";

type RecorderStep = Record<string, unknown>;

const BUTTONS = { left: "primary", middle: "auxiliary", right: "secondary" };

/** Chrome DevTools Recorder JSON, with a warning for each thing that the format cannot express. */
export function toDevtools(session: Session): { text: string; warnings: string[] } {
  const { info, events } = session;
  const warnings = new Set<string>();
  const loads = new Set(
    events.flatMap((event) => (event.type === "navigation" && event.kind === "load" ? event.to : [])),
  );
  const setViewport = ({ width, height }: { width: number; height: number }): RecorderStep => ({
    type: "setViewport",
    width,
    height,
    deviceScaleFactor: info.viewport.device_pixel_ratio,
    isMobile: false,
    hasTouch: false,
    isLandscape: false,
  });

  function textOf(value: Value): string {
    if ("text" in value) return value.text;
    warnings.add(`A value was not recorded: replace \${${value.variable}} before replaying.`);
    return `\${${value.variable}}`;
  }

  function convert(action: ReplayAction): RecorderStep[] | undefined {
    switch (action.kind) {
      case "open":
        return [{ type: "navigate", url: textOf(action.url) }];
      case "reload":
      case "back":
      case "forward":
        return [{ type: "navigate", url: action.url }];
      case "resize":
        return [setViewport(action)];
      case "scroll":
        return [{ type: "scroll", x: action.x, y: action.y, ...(action.target && locate(action.target)) }];
      case "click":
        return holding(action.modifiers, [
          {
            type: action.count > 1 ? "doubleClick" : "click",
            ...locate(action.target),
            button: BUTTONS[action.button],
            offsetX: action.at.x,
            offsetY: action.at.y,
          },
        ]);
      case "check":
        return [{ type: "click", ...locate(action.target), offsetX: 1, offsetY: 1 }];
      case "hover":
        return [{ type: "hover", ...locate(action.target) }];
      case "fill": {
        // The Recorder can set no value in most editors, and has only the keys of a US keyboard.
        const { edits = [] } = action;
        if (edits.length && edits.every((edit) => "key" in edit || /^[ -~]*$/.test(edit.text)))
          return edits
            .flatMap((edit) =>
              "key" in edit ? [edit.key.replace("ControlOrMeta", "Control")] : [...edit.text],
            )
            .flatMap((chord) => holding(keysOf(chord), []));
        return [{ type: "change", ...locate(action.target), value: textOf(action.value) }];
      }
      case "select":
        if (action.values.length !== 1) return undefined;
        return [{ type: "change", ...locate(action.target), value: textOf(action.values[0]!) }];
      case "press": {
        const keys = keysOf(action.key);
        return holding(action.code ? keys.with(-1, action.code) : keys, []);
      }
      default:
        return undefined;
    }
  }

  const steps = toReplaySteps(session).flatMap(({ number, action, navigation }) => {
    const converted = convert(action);
    if (!converted) warnings.add(`Step ${number} is left out: Chrome's Recorder has no such ${action.kind}.`);
    // The Recorder waits for a new document, which a change of route never brings.
    else if (navigation && loads.has(navigation))
      converted.findLast(({ type }) => type !== "keyUp")!.assertedEvents = [
        { type: "navigation", url: navigation },
      ];
    return converted ?? [];
  });
  const recording = { title: info.title || "Session", steps: [setViewport(info.viewport), ...steps] };
  return { text: `${JSON.stringify(recording, null, 2)}\n`, warnings: [...warnings] };
}

function holding(keys: string[], steps: RecorderStep[]): RecorderStep[] {
  return [
    ...keys.map((key) => ({ type: "keyDown", key })),
    ...steps,
    ...keys.toReversed().map((key) => ({ type: "keyUp", key })),
  ];
}

/** The Recorder takes whichever selector matches first, so only the one known to be unique is given. */
function locate({ within, selector }: Target): RecorderStep {
  const frame = within.flatMap(({ kind, index = 0 }) => (kind === "frame" ? index : []));
  const hosts = within.slice(within.findLastIndex(({ kind }) => kind === "frame") + 1);
  return {
    target: "main",
    frame: frame.length ? frame : undefined,
    selectors: [[...hosts.map((host) => host.selector), selector]],
  };
}
