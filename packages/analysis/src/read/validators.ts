import * as z from "zod/mini";

export type Validator = (value: unknown) => boolean;

/** Compiling a schema pays for itself from about this many values, in one session or in many. */
const MANY_VALUES = 100;

/** A validator that compiles its schema once it has been used enough, unless the page forbids generated code. */
export function validatorOf(schema: z.ZodMiniType): Validator {
  let uses = 0;
  return (value) => {
    if (++uses === MANY_VALUES && !z.config().jitless) schema = z.compile(schema);
    return z.validate(schema, value);
  };
}
