import * as z from "zod/mini";

const position = z.int().check(z.positive());

export const sourceSchema = z.object({
  /** Relative to the project, with forward slashes. */
  file: z.string(),
  /** 1-based, or null when only the file is known. */
  line: z.nullable(position),
  column: z.nullable(position),
  confidence: z.enum(["exact", "owner", "heuristic", "stale"]),
});

/** The build plugin's opaque ids, which `resolveSession` turns into `source` and `components`. */
export const stampsSchema = z.object({
  /** Absent when the element was not written in the app's own source. */
  own: z.optional(z.string()),
  /** Of what encloses it, nearest first. */
  around: z.array(z.string()),
});

export const boxSchema = z.object({ x: z.number(), y: z.number(), width: z.number(), height: z.number() });

const alternativeSchema = z.object({
  by: z.enum(["test_id", "role", "label", "text"]),
  value: z.string(),
  /** With `role`, the accessible name; with `test_id`, the attribute that holds it. */
  name: z.optional(z.string()),
});

const boundarySchema = z.object({
  kind: z.enum(["shadow", "frame"]),
  selector: z.string(),
  /** A frame's place among those of its parent, when it is not the first. */
  index: z.optional(z.int()),
});

const tokenSchema = z.object({
  /** Such as `--brand` or `font-extrabold`. */
  name: z.string(),
  kind: z.enum(["variable", "utility"]),
  /** `declared` when it is what really applies; otherwise it has the same `value`, or an `approximate` one. */
  match: z.enum(["declared", "value", "approximate"]),
});

/** Where a property's value comes from. */
const originSchema = z.object({
  token: z.optional(tokenSchema),
  /** The selector of the rule that applies, or `style` for the attribute. */
  rule: z.optional(z.string()),
  /** Its file, in dev. */
  stylesheet: z.optional(z.string()),
  /** Its line there, where a source map tells. */
  line: z.optional(position),
  inherited: z.optional(z.boolean()),
});

/** Present only when the text fails WCAG AA. */
const contrastSchema = z.object({
  ratio: z.number(),
  required: z.number(),
  text: z.string(),
  background: z.string(),
});

const rowSchema = z.object({
  /** The texts of those of its cells that the rows around it do not share. */
  keys: z.array(z.string()),
  /** The cell that holds the element, from 0. */
  column: z.optional(z.int()),
  end: z.optional(z.enum(["first", "last"])),
});

const fieldSchema = z.object({
  type: z.string(),
  name: z.optional(z.string()),
  autocomplete: z.optional(z.string()),
  inputmode: z.optional(z.string()),
  min: z.optional(z.string()),
  max_length: z.optional(z.int()),
});

export const elementSchema = z.object({
  tag: z.string(),
  id: z.nullable(z.string()),
  /** Matches this element alone within its document or shadow root. */
  selector: z.string(),
  /** The shadow hosts and frames to enter first, outermost first. */
  within: z.optional(z.array(boundarySchema)),
  /** Other ways to find it, best first. */
  alternatives: z.array(alternativeSchema),
  role: z.nullable(z.string()),
  name: z.nullable(z.string()),
  text: z.nullable(z.string()),
  nearby_text: z.nullable(z.string()),
  /** The table row, list item or card that it is in; null if there is none. Absent before format 1.1.0. */
  row: z.optional(z.nullable(rowSchema)),
  /** The label that stands before it, linked or not. */
  caption: z.optional(z.string()),
  in_dialog: z.optional(z.boolean()),
  field: z.optional(fieldSchema),
  classes: z.array(z.string()),
  /** CSS pixels, relative to the top window's viewport. */
  box: boxSchema,
  styles: z.record(z.string(), z.string()),
  /** Looks as if pressing it should do something. */
  pressable: z.optional(z.boolean()),
  disabled: z.optional(z.boolean()),
  private: z.optional(z.boolean()),
  /** Component names, outermost first. */
  components: z.optional(z.array(z.string())),
  source: z.optional(sourceSchema),
  /** When `source` is in a shared component, such as a button or a table: the feature's own use of it, or its column. */
  used_at: z.optional(z.object({ component: z.optional(z.string()), source: sourceSchema })),
  /** The function that its tag, or its form's, names as the handler. */
  handler: z.optional(sourceSchema),
  stamps: z.optional(stampsSchema),
  /** The rest are only on an element that was remarked on. `origins` is by CSS property. */
  origins: z.optional(z.record(z.string(), originSchema)),
  contrast: z.optional(contrastSchema),
  /** Some of its text cannot be seen. `by` is the element that cuts it off, or lies over it. */
  obscured: z.optional(
    z.object({
      how: z.enum(["clipped", "covered"]),
      by: z.string(),
      /** Where the `overflow` that clips it is set. Absent before format 1.2.0. */
      origin: z.optional(originSchema),
    }),
  ),
  /** The app's functions that its markup calls, such as a formatter, and those that they call. */
  calls: z.optional(z.array(z.object({ function: z.string(), source: sourceSchema }))),
});

export type Source = z.infer<typeof sourceSchema>;
export type Stamps = z.infer<typeof stampsSchema>;
export type Box = z.infer<typeof boxSchema>;
export type Alternative = z.infer<typeof alternativeSchema>;
export type Boundary = z.infer<typeof boundarySchema>;
export type ElementInfo = z.infer<typeof elementSchema>;
