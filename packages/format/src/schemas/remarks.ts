import * as z from "zod/mini";
import { eventFields } from "./actions";
import { elementSchema } from "./element";
import { schemaVersionSchema } from "./session";

const remarkSchema = z.object({
  ...eventFields,
  text: z.string(),
  via: z.enum(["typed", "spoken"]),
  /** Empty for a remark about nothing in particular. */
  elements: z.array(elementSchema),
  screenshot: z.optional(z.string()),
});

/** Validates `remarks.json`. */
export const remarksSchema = z.looseObject({
  schema_version: schemaVersionSchema,
  remarks: z.array(remarkSchema),
});

export type Remark = z.infer<typeof remarkSchema>;
