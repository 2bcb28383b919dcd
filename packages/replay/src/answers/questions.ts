import {
  isWrite,
  operationsOf,
  pathOf,
  pathPattern,
  readBody,
  readFields,
  type Call,
} from "@showtell/analysis/values";

/** One request, or one operation of a GraphQL batch. */
export interface Question {
  /** The method and the shape of the path, or the operation's name. */
  subject: string;
  /** What else must agree: the path, the query, and the body or the variables. */
  details: object;
  writes: boolean;
}

export function questionsOf(call: Call & { variant?: string }): Question[] {
  const { method, url, body, variant } = call;
  const operations = operationsOf(call);
  // A persisted query is asked by GET, and by POST if the server has forgotten it.
  if (operations.length)
    return operations.map(({ name, query, variables }) => ({
      subject: `${pathOf(url)}#${name}`,
      details: { query, variables },
      writes: isWrite({ method, url: pathOf(url), body: JSON.stringify({ operationName: name, query }) }),
    }));
  // Next's `_rsc` is a hash of what the router has cached.
  const query = readFields(
    url
      .split("#")[0]!
      .split("?")[1]
      ?.replace(/\b_rsc=[^&]*/, "_rsc") ?? "",
  );
  // A form's file is known by its size alone, and may be another one in a replay.
  const fields = readBody(body?.replace(/"\[\d+ bytes\]"/g, '"[file]"'));
  const details = { path: pathOf(url).split("/"), query, body: fields };
  const subject = [method, pathPattern(url), variant].filter(Boolean).join(" ");
  return [{ subject, details, writes: isWrite(call) }];
}
