import * as z from "zod/mini";
import { eventFields } from "./actions";
import { boxSchema, elementSchema } from "./element";

/** Texts that are drawn alike. */
const lookSchema = z.object({ styles: z.record(z.string(), z.string()), texts: z.array(z.string()) });

const regionSchema = z.object({
  kind: z.enum(["element", "row", "list", "table", "pager", "dialog", "section", "page"]),
  selector: z.string(),
  box: boxSchema,
  /** What it read, in order. A row is one line, with ` | ` between its cells. */
  lines: z.array(z.string()),
  /** There were more lines. */
  cut: z.optional(z.boolean()),
  /** The rows of a list or table. */
  count: z.optional(z.int()),
  looks: z.array(lookSchema),
});

const subjectSchema = z.object({
  /** That of the remark's element, which may have been described earlier, at a click. */
  selector: z.string(),
  element: elementSchema,
  /** Under the pointer, or holding the focus: either may change its colours. */
  hovered: z.optional(z.boolean()),
  focused: z.optional(z.boolean()),
  /** The element itself, and then what lies around it, innermost first. */
  regions: z.array(regionSchema),
});

/** The page as it stood when a remark was made, for a replay to compare with. */
export const snapshotSchema = z.object({
  t: eventFields.t,
  url: z.string(),
  page: regionSchema,
  /** Those of the remark's elements that were still on the page. */
  subjects: z.array(subjectSchema),
});

export type Region = z.infer<typeof regionSchema>;
export type SubjectSnapshot = z.infer<typeof subjectSchema>;
export type Snapshot = z.infer<typeof snapshotSchema>;
