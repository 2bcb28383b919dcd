import * as z from "zod/mini";
import { eventFields } from "./actions";
import { boxSchema, elementSchema } from "./element";
import { schemaVersionSchema } from "./session";
import { snapshotSchema } from "./snapshot";

const intentSchema = z.object({
  action: z.enum(["change", "add", "remove", "keep", "fix", "question", "note"]),
  /** A CSS property. */
  attribute: z.nullable(z.string()),
  direction: z.nullable(z.enum(["increase", "decrease"])),
  magnitude: z.nullable(z.enum(["small", "medium", "large"])),
  value: z.nullable(z.string()),
  sentiment: z.enum(["issue", "positive", "question", "note"]),
});

export const remarkSchema = z.object({
  ...eventFields,
  /** When the speech ended; `t` is when it began. */
  end_t: z.optional(z.number()),
  text: z.string(),
  via: z.enum(["typed", "spoken"]),
  /** Empty for a remark about nothing in particular. */
  elements: z.array(elementSchema),
  /** How the elements were chosen. A `reference` is words such as "the previous one". */
  bound_by: z.optional(z.enum(["pointing", "action", "dwell", "reference", "review"])),
  /** One for each thing asked. */
  intents: z.optional(z.array(intentSchema)),
  /** The number on the pin that the frames show. */
  pin: z.optional(z.int()),
  /** Text that the person selected. */
  selection: z.optional(z.string()),
  /** A box that the person dragged, and lines that they drew, in the viewport's CSS pixels. */
  region: z.optional(boxSchema),
  /** The place that was pressed on a canvas, in the viewport's CSS pixels, as is the element's box. */
  point: z.optional(z.object({ x: z.number(), y: z.number() })),
  strokes: z.optional(z.array(z.array(z.tuple([z.number(), z.number()])))),
  screenshots: z.optional(z.partialRecord(z.enum(["page", "element"]), z.string())),
  /** Present with App data. */
  snapshot: z.optional(snapshotSchema),
});

/** Validates `remarks.json`. */
export const remarksSchema = z.looseObject({
  schema_version: schemaVersionSchema,
  remarks: z.array(remarkSchema),
});

export type Intent = z.infer<typeof intentSchema>;
export type Remark = z.infer<typeof remarkSchema>;
