import * as z from "zod/mini";
import type { Gesture, Point, ReplayAction } from "./steps";
import type { Target } from "./target";

/** An element by Chrome Recorder's selectors: alternatives, each a path through shadow roots. */
export interface Written {
  selectors: string[][];
  /** The index of each frame on the way. */
  frame: number[];
}

export type Findable = Target | Written;
type Retargeted<Action> = {
  [Key in keyof Action]: NonNullable<Action[Key]> extends Target
    ? Findable | Exclude<Action[Key], Target>
    : Action[Key];
};

/** Chrome Recorder's `waitForElement`. With `visible: false` it waits until the other conditions stop holding. */
export interface ElementWait {
  kind: "waitFor";
  target: Written;
  operator: "==" | ">=" | "<=";
  count: number;
  visible: boolean;
  attributes?: Record<string, string>;
  properties?: Record<string, unknown>;
  /** Chrome counts hidden elements too, but a step that only asks whether an element is there means "visible". */
  countsHidden: boolean;
  timeout?: number;
}

/** All that the runner can do. */
export type RunnerAction =
  | Retargeted<Exclude<ReplayAction, { kind: "click" | "drag" }>>
  | (Omit<Retargeted<Extract<ReplayAction, { kind: "click" }>>, "at"> & { at?: Point })
  | ({ kind: "drag"; target: Findable; from?: Point; onto: Findable; to?: Point } & Gesture)
  | ElementWait
  | { kind: "keyDown" | "keyUp" | "key"; key: string }
  | { kind: "wait"; ms: number };

const MAX_WAIT_MS = 60_000;
const selectors = z
  .array(z.union([z.string(), z.array(z.string()).check(z.minLength(1))]))
  .check(z.minLength(1));
const on = { selectors, frame: z.optional(z.array(z.int())) };
const offsets = { offsetX: z.optional(z.number()), offsetY: z.optional(z.number()) };
const side = z.int().check(z.gte(100), z.lte(4000));

const stepSchema = z.discriminatedUnion("type", [
  z.object({ type: z.literal("setViewport"), width: side, height: side }),
  z.object({ type: z.literal("navigate"), url: z.string() }),
  z.object({
    type: z.enum(["click", "doubleClick"]),
    ...on,
    ...offsets,
    button: z.optional(z.enum(["primary", "auxiliary", "secondary"])),
  }),
  z.object({ type: z.enum(["change", "type"]), ...on, value: z.string() }),
  z.object({ type: z.enum(["keyDown", "keyUp", "key"]), key: z.string() }),
  z.object({ type: z.literal("hover"), ...on }),
  z.object({ type: z.literal("drag"), ...on, to: selectors }),
  z.object({
    type: z.literal("scroll"),
    ...on,
    selectors: z.optional(selectors),
    x: z.optional(z.number()),
    y: z.optional(z.number()),
  }),
  z.object({
    type: z.literal("waitForElement"),
    ...on,
    visible: z.optional(z.boolean()),
    count: z.optional(z.int()),
    operator: z.optional(z.enum(["==", ">=", "<="])),
    attributes: z.optional(z.record(z.string(), z.string())),
    properties: z.optional(z.record(z.string(), z.unknown())),
    timeout: z.optional(z.number().check(z.gte(0), z.lte(MAX_WAIT_MS))),
  }),
  z.object({ type: z.literal("wait"), ms: z.number().check(z.gte(0), z.lte(MAX_WAIT_MS)) }),
]);
const TYPES = stepSchema.def.options.flatMap((option) => [...option.shape.type._zod.values!]);
const BUTTONS = { primary: "left", auxiliary: "middle", secondary: "right" } as const;

/** Reads a Chrome Recorder file, or just its list of steps. Throws, naming the step, before any of them is run. */
export function readRecorderSteps(json: unknown): RunnerAction[] {
  const steps: unknown = Array.isArray(json) ? json : (json as { steps?: unknown } | null)?.steps;
  if (!Array.isArray(steps))
    throw new Error('The steps must be a list, or an object with one under "steps".');
  return steps.map((written: { type?: unknown; name?: unknown; parameters?: object } | null, index) => {
    // Chrome stores a step of a type that it does not know as a `customStep`.
    const step = written?.type === "customStep" ? { ...written.parameters, type: written.name } : written;
    if (step?.type === "waitForExpression")
      throw new Error(
        `Step ${index + 1} is script (waitForExpression), which showtell never runs. Use waitForElement.`,
      );
    if (!TYPES.includes(step?.type as string))
      throw new Error(`Step ${index + 1} has no type that can be run. The types are ${TYPES.join(", ")}.`);
    const { data, error } = stepSchema.safeParse(step);
    if (!data)
      throw new Error(`Step ${index + 1} has a missing or wrong "${String(error.issues[0]!.path[0])}".`);
    return toAction(data);
  });
}

function toAction(step: z.infer<typeof stepSchema>): RunnerAction {
  const written = (list: z.infer<typeof selectors>): Written => ({
    selectors: list.map((one) => [one].flat()),
    frame: ("frame" in step && step.frame) || [],
  });
  switch (step.type) {
    case "setViewport":
      return { kind: "resize", width: step.width, height: step.height };
    case "navigate":
      return { kind: "open", url: { text: step.url } };
    case "click":
    case "doubleClick": {
      const at =
        step.offsetX === undefined || step.offsetY === undefined
          ? undefined
          : { x: step.offsetX, y: step.offsetY };
      return {
        kind: "click",
        target: written(step.selectors),
        button: BUTTONS[step.button ?? "primary"],
        count: step.type === "click" ? 1 : 2,
        modifiers: [],
        at,
      };
    }
    case "change":
    case "type":
      return { kind: "fill", target: written(step.selectors), value: { text: step.value } };
    case "hover":
      return { kind: "hover", target: written(step.selectors) };
    case "drag":
      return { kind: "drag", target: written(step.selectors), onto: written(step.to) };
    case "scroll":
      return {
        kind: "scroll",
        target: step.selectors && written(step.selectors),
        x: step.x ?? 0,
        y: step.y ?? 0,
      };
    case "waitForElement": {
      const { count = 1, visible = true, attributes, properties, timeout } = step;
      const countsHidden = Boolean(step.operator ?? attributes ?? properties ?? step.count);
      const wait = {
        kind: "waitFor",
        target: written(step.selectors),
        attributes,
        properties,
        countsHidden,
        timeout,
      } as const;
      // "At least none" would always hold, and is never what was meant.
      if (count === 0 && !step.operator) return { ...wait, operator: "==", count, visible: true };
      return { ...wait, operator: step.operator ?? ">=", count, visible };
    }
    case "wait":
      return { kind: "wait", ms: step.ms };
    default:
      return { kind: step.type, key: step.key };
  }
}
