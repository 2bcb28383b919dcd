/** Changes each string in JSON-like data, keys too. Returns the same object where nothing in it changes. */
export function mapStrings<Data>(data: Data, change: (text: string) => string): Data {
  if (typeof data === "string") return change(data) as Data;
  if (typeof data !== "object" || data === null) return data;
  const isList = Array.isArray(data);
  const before = Object.entries(data);
  const after = before.map(([key, item]) => [isList ? key : change(key), mapStrings(item, change)] as const);
  if (after.every(([key, item], at) => key === before[at]![0] && item === before[at]![1])) return data;
  return (isList ? after.map(([, item]) => item) : Object.fromEntries(after)) as Data;
}
