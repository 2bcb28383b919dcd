import * as z from "zod/mini";
import { sourceSchema } from "./element";

/** A line of the page's text that came, went, moved or changed. A row is one line, with ` | ` between its cells. */
export const pageChangeSchema = z.object({
  before: z.optional(z.string()),
  after: z.optional(z.string()),
  moved: z.optional(z.boolean()),
});

/** Where the app holds a value. */
const placeFields = {
  kind: z.enum(["prop", "state", "store", "query"]),
  /** The component, the store, or a query's key. */
  owner: z.string(),
  /** Such as `items[2].total`. Empty for all that the owner holds. */
  path: z.string(),
  source: z.optional(sourceSchema),
};

/** `before` is absent for what was added, and `after` for what was removed. */
export const stateChangeSchema = z.object({
  ...placeFields,
  before: z.optional(z.unknown()),
  after: z.optional(z.unknown()),
  /** The store's actions that ran in this step. */
  actions: z.optional(z.array(z.string())),
});

export const heldValueSchema = z.object({
  ...placeFields,
  value: z.unknown(),
  /** It equals the element's text, or is the record behind the element's row. */
  matches: z.optional(z.enum(["text", "row"])),
});

export const callerFields = {
  /** The app's lines that led to `source`, nearest first. */
  callers: z.optional(z.array(sourceSchema)),
};

/** One call, with its arguments by their names, and what it returned. A value that may not be quoted is `…`, or absent. */
const leadCallSchema = z.object({ args: z.record(z.string(), z.unknown()), value: z.optional(z.unknown()) });

/** A function or constant of the app's, and what a replay saw of it. */
export const leadSchema = z.object({
  /** Empty for a callback in no named function. */
  name: z.string(),
  source: sourceSchema,
  /**
   * `returned`: its result matches the element. `fed`: the element's value was traced back to it, in part by equal
   * values. `wrote`: it ran, and set `through`. `ran`: no more than that. `constant`: the element's value was traced
   * back to this constant. `serves`: the server's code leads to it from `route`, and it sets the field `through`.
   */
  how: z.enum(["returned", "fed", "wrote", "ran", "constant", "serves"]),
  through: z.optional(z.string()),
  route: z.optional(z.string()),
  /** It read a field that was `missing`, made a `nan`, `dropped` a function's result, or left a variable `unused`. */
  oddity: z.optional(
    z.object({ kind: z.enum(["missing", "nan", "dropped", "unused"]), name: z.optional(z.string()) }),
  ),
  /** The action during which it did so. Absent while a page was opening. */
  action_id: z.optional(z.int()),
  /** No other step ran it. */
  only_then: z.optional(z.boolean()),
  call: z.optional(leadCallSchema),
});

const serverSiteFields = { source: z.optional(sourceSchema), ...callerFields };

const serverFunctionFields = { name: z.string(), source: sourceSchema };

/** What the dev server knows of a request that it answered. */
export const serverSideSchema = z.object({
  /** The app's functions that the framework called, in order, each with the named ones that it reached. */
  calls: z.optional(
    z.array(
      z.object({
        ...serverFunctionFields,
        /** What a handler is to its framework, such as `Server Action` or `loader`. */
        role: z.optional(z.string()),
        reached: z.array(z.object(serverFunctionFields)),
      }),
    ),
  ),
  /** The file that the framework's routing gives the address to. */
  route: z.optional(sourceSchema),
  /** Those that it made meanwhile. `status` is -1 for a failure, and 0 with no answer yet. */
  requests: z.optional(
    z.array(z.object({ method: z.string(), url: z.string(), status: z.int(), ...serverSiteFields })),
  ),
  errors: z.optional(z.array(z.object({ message: z.string(), ...serverSiteFields }))),
});

export type PageChange = z.infer<typeof pageChangeSchema>;
export type StateChange = z.infer<typeof stateChangeSchema>;
export type HeldValue = z.infer<typeof heldValueSchema>;
export type ServerSide = z.infer<typeof serverSideSchema>;
export type Lead = z.infer<typeof leadSchema>;
export type LeadCall = z.infer<typeof leadCallSchema>;
