import * as z from "zod/mini";
import { pageChangeSchema, stateChangeSchema } from "./app-data";
import { elementSchema } from "./element";

export const eventFields = {
  /** Unique within the session. */
  id: z.int(),
  /** Seconds; the seek time in every media file. */
  t: z.number().check(z.nonnegative()),
};

const actionFields = {
  ...eventFields,
  /** Whether anything visible followed. Absent when it was too soon to tell, as while a script was loading. */
  page_changed: z.optional(z.boolean()),
  screenshots: z.optional(z.partialRecord(z.enum(["element", "before", "after"]), z.string())),
  /** With App data, what differed once the app had settled. Absent when the next action came before that. */
  page_changes: z.optional(z.array(pageChangeSchema)),
  state_changes: z.optional(z.array(stateChangeSchema)),
  /** Those also hold the changes of earlier actions, from the one at this `t`. */
  changes_since: z.optional(z.number()),
  /** Those leave out what a socket or a poll changed meanwhile, which the action may have changed too. */
  changes_left_out: z.optional(z.boolean()),
  /** Those of them that are changes of state, where a replay saw them. */
  fed_changes: z.optional(z.array(stateChangeSchema)),
  /** Those of the two that come from a replay on the dev server, which matched the recording. */
  replayed: z.optional(z.array(z.enum(["page_changes", "state_changes"]))),
  /** The dialog that holds its element was still open then. */
  dialog_stayed: z.optional(z.boolean()),
};

const onElement = {
  ...actionFields,
  element: elementSchema,
  /** The gesture also submitted a form. */
  submitted: z.optional(z.boolean()),
};

const pointSchema = z.object({ x: z.number(), y: z.number() });

export const actionSchemas = [
  z.object({
    type: z.literal("click"),
    ...onElement,
    button: z.enum(["left", "middle", "right"]),
    /** 2 for a double click. */
    count: z.int(),
    /** Absent when the keyboard activated the control. */
    position: z.optional(pointSchema),
    modifiers: z.optional(z.array(z.string())),
    /** The link or button around an element that has a handler of its own. */
    control: z.optional(elementSchema),
    /** The inner part that was pressed, as a selector within `control`, or else within `element`. */
    part: z.optional(z.string()),
    /** The click put the caret in an editor, so its position matters. */
    caret: z.optional(z.boolean()),
  }),
  /** The pointer revealed the element of the next action by resting here. */
  z.object({ type: z.literal("hover"), ...onElement }),
  z.object({
    type: z.literal("input"),
    ...onElement,
    /** The field's content when the burst ended, or null when it is masked. */
    value: z.nullable(z.string()),
    /** What a masked value or paste looked like: 9 for each digit, and A or a for each letter. Never a secret's. */
    shape: z.optional(z.string()),
    end_t: z.number(),
    /** In an editor, what was typed and which editing keys were pressed, in order. */
    edits: z.optional(z.array(z.union([z.object({ text: z.string() }), z.object({ key: z.string() })]))),
    /** The text of a paste that the app handled itself, or null when it is masked. */
    pasted: z.optional(z.nullable(z.string())),
    /** The pauses in which the app sent a request. `length` is that of the value by then, or of the text in `edits`. */
    pauses: z.optional(z.array(z.object({ length: z.int(), duration_ms: z.number() }))),
  }),
  z.object({
    type: z.literal("select"),
    ...onElement,
    options: z.nullable(z.array(z.object({ value: z.string(), label: z.string() }))),
  }),
  z.object({ type: z.literal("check"), ...onElement, checked: z.nullable(z.boolean()) }),
  z.object({
    type: z.literal("file"),
    ...onElement,
    files: z.array(z.object({ name: z.nullable(z.string()), size: z.number() })),
  }),
  z.object({ type: z.literal("submit"), ...onElement }),
  z.object({
    type: z.literal("key"),
    ...onElement,
    key: z.string(),
    /** The physical key, such as `KeyK`, when a US keyboard does not have the character. */
    code: z.optional(z.string()),
  }),
  z.object({
    type: z.literal("drag"),
    ...onElement,
    target: z.optional(elementSchema),
    from: pointSchema,
    to: pointSchema,
    /** The way between them, each point with the milliseconds since the press. Absent before format 1.2.0. */
    path: z.optional(z.array(z.tuple([z.number(), z.number(), z.number()]))),
    /** Absent for the left one. */
    button: z.optional(z.enum(["middle", "right"])),
    modifiers: z.optional(z.array(z.string())),
  }),
  /** Turns of the wheel that the app took for itself, as to zoom. Otherwise they make a `scroll`. */
  z.object({
    type: z.literal("wheel"),
    ...onElement,
    position: pointSchema,
    /** Each turn's pixels across and down, and its milliseconds since the first. */
    turns: z.array(z.tuple([z.number(), z.number(), z.number()])),
    modifiers: z.optional(z.array(z.string())),
  }),
  z.object({
    type: z.literal("scroll"),
    ...actionFields,
    /** Absent when the page itself scrolled. */
    element: z.optional(elementSchema),
    x: z.number(),
    y: z.number(),
  }),
  z.object({ type: z.literal("resize"), ...actionFields, width: z.number(), height: z.number() }),
] as const;

export type ActionEvent = z.infer<(typeof actionSchemas)[number]>;
