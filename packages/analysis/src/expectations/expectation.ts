import * as z from "zod/mini";
import { parseJson } from "../values/json";

const ASSERTIONS = {
  text: z.string(),
  has: z.string().check(z.minLength(1)),
  lacks: z.string().check(z.minLength(1)),
  present: z.literal(true),
  gone: z.literal(true),
  count: z.int().check(z.nonnegative()),
  order: z.array(z.string().check(z.minLength(1))).check(z.minLength(2)),
  style: z.record(z.string(), z.string()),
  url: z.string().check(z.minLength(1)),
  request: z.string().check(z.regex(/^(?:[A-Z]+ )?\//)),
  unsent: z.string().check(z.regex(/^(?:[A-Z]+ )?\//)),
  state: z.strictObject({ path: z.string().check(z.minLength(1)), equals: z.nonoptional(z.unknown()) }),
};
const KINDS = Object.keys(ASSERTIONS);
const MAX_DEPTH = 32;

const expectationSchema = z.partial(
  z.strictObject({
    ...ASSERTIONS,
    /** With `request`: fields that its body must have. */
    body: z.record(z.string(), z.unknown()),
    /** The number of the remark that gives the expectation its moment and its element. */
    remark: z.int().check(z.positive()),
    in: z.enum(["element", "row", "list", "table", "pager", "dialog", "page"]),
    selector: z.string().check(z.minLength(1)),
  }),
);

/** What must hold once the bug is fixed. It is data, and nothing in it is ever run. */
export type Expectation = z.infer<typeof expectationSchema>;

/** Reads JSON, which may be a list, or the short form `kind=value`. Throws, saying what is wrong. */
export function readExpectations(written: unknown): Expectation[] {
  if (isNestedBeyond(written, MAX_DEPTH))
    throw new Error(`An expectation is nested more than ${MAX_DEPTH} levels deep.`);
  if (Array.isArray(written)) return written.flatMap(readExpectations);
  if (typeof written !== "string") return [check(written)];
  if (!/^\s*[[{]/.test(written)) return [check(fromShortForm(written), written)];
  const json = parseJson(written);
  if (json === undefined) throw new Error(`The expectation ${written} is not valid JSON.`);
  return readExpectations(json);
}

function isNestedBeyond(value: unknown, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levels === 0 || Object.values(value).some((item) => isNestedBeyond(item, levels - 1));
}

function fromShortForm(written: string): unknown {
  const [, kind = "", value] = /^\s*(\w*)(?:=(.*))?$/s.exec(written) ?? [];
  if (kind === "present" || kind === "gone") return { [kind]: true, ...(value && { selector: value }) };
  if (kind === "count") return { count: value?.trim() ? Number(value) : undefined };
  if (kind === "order") return { order: value?.split(",").map((text) => text.trim()) };
  if (kind === "state") {
    const [, path, text = ""] = /^([^:]*):(.*)$/s.exec(value ?? "") ?? [];
    const equals = parseJson(text);
    return { state: { path: path?.trim(), equals: equals === undefined ? text : equals } };
  }
  if (kind !== "style") return KINDS.includes(kind) ? { [kind]: value } : {};
  const declarations = [...(value ?? "").matchAll(/([\w-]+)\s*:\s*([^;]+)/g)];
  return { style: Object.fromEntries(declarations.map(([, name, text]) => [name, text!.trim()])) };
}

function check(given: unknown, shown = JSON.stringify(given)): Expectation {
  const { data, error } = expectationSchema.safeParse(given);
  const issue = error?.issues[0];
  if (issue?.code === "unrecognized_keys")
    throw new Error(`The expectation ${shown} has an unknown field "${issue.keys[0]}".`);
  if (issue?.path.length)
    throw new Error(
      `The expectation ${shown} has a wrong "${String(issue.path[0])}". \`showtell verify --help\` has examples.`,
    );
  const kinds = KINDS.filter((kind) => data?.[kind as keyof Expectation] !== undefined);
  if (!data || kinds.length !== 1 || (data.style && !Object.keys(data.style).length))
    throw new Error(`The expectation ${shown} needs exactly one of ${KINDS.join(", ")}, as in text=Paid.`);
  if (data.body && !data.request) throw new Error(`The expectation ${shown} has a "body" but no "request".`);
  if (data.in && data.selector)
    throw new Error(`The expectation ${shown} has both "in" and "selector". Keep only one of them.`);
  return data;
}
