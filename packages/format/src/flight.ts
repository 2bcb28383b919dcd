// React's format for Server Components and the results of Server Actions: rows of `ID:TAG` and JSON, one to a line.

export interface FlightRow {
  /** In hexadecimal. */
  id: string;
  /** Empty for data, `I` for a client module, `E` for an error, and so on. */
  tag: string;
  json: string;
}

/** A long text has its length in bytes, and no line end. */
const ROW_START = /^([\da-f]*):(?:T([\da-f]+),|(H.|[A-Z]|[rx])?)/;
/** Rows of binary data, which does not survive as text. */
const BINARY_ROW = /^[\da-f]*:[AOoUSsLlGgMmVb][\da-f]+,/;
const DEBUG_TAG = /[DJNW]/;
const REFERENCE = /"\$[A-Z@hi]?([\da-f]+)/g;

/** Throws if the text is not in this format. The last row of an unfinished stream is left out. */
export function readFlight(text: string): FlightRow[] {
  const rows: FlightRow[] = [];
  for (let rest = text; rest;) {
    const [start, id, hexLength, tag = ""] = ROW_START.exec(rest) ?? [];
    if (!start || BINARY_ROW.test(rest)) throw new Error("not React's flight format");
    rest = rest.slice(start.length);
    if (hexLength) {
      const length = parseInt(hexLength, 16);
      const { read } = new TextEncoder().encodeInto(rest.slice(0, length), new Uint8Array(length));
      rows.push({ id: id!, tag: "", json: JSON.stringify(rest.slice(0, read).replace(/^\$/, "$$$$")) });
      rest = rest.slice(read);
    } else {
      const end = rest.indexOf("\n");
      if (end < 0) break;
      rows.push({ id: id!, tag, json: rest.slice(0, end) });
      rest = rest.slice(end + 1);
    }
  }
  return rows;
}

export function writeFlight(rows: FlightRow[]): string {
  return rows.map(({ id, tag, json }) => `${id}:${tag}${json}\n`).join("");
}

/**
 * What the page is drawn from, without what a dev server adds for React's tools. That may hold any value which the server
 * read, and it points to rows that Next sends on its own socket, for which a replayed page would wait for ever.
 */
export function withoutDebugInfo(text: string): string {
  try {
    const rows = readFlight(text)
      .filter(({ tag }) => tag[0] === "H" || !DEBUG_TAG.test(tag))
      .map((row) => (row.json ? { ...row, json: withoutOwners(row) } : row));
    const used = new Set(["0", ""]);
    const byId = new Map<string, string>();
    for (const { id, json } of rows) byId.set(id, (byId.get(id) ?? "") + json);
    for (const id of used) for (const [, other] of byId.get(id)?.matchAll(REFERENCE) ?? []) used.add(other!);
    return writeFlight(rows.filter(({ id }) => used.has(id)));
  } catch {
    return text;
  }
}

function withoutOwners({ tag, json }: FlightRow): string {
  if (tag === "E") return JSON.stringify({ ...JSON.parse(json), stack: [], owner: undefined });
  return JSON.stringify(JSON.parse(json), (_key, value: unknown) => {
    // An element is `["$", type, key, props, owner, stack, validated]`.
    if (Array.isArray(value) && value[0] === "$" && value.length > 4)
      return value.with(4, null).with(5, null);
    const isAction = typeof value === "object" && value && "bound" in value && "location" in value;
    return isAction ? { ...value, location: undefined } : value;
  });
}
