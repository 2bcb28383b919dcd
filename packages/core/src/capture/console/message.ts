/** The line that DevTools would print for these serialised arguments, with `%s` and its kin filled in. */
export function formatMessage(args: unknown[]): string {
  const [first, ...rest] = args;
  if (typeof first !== "string") return args.map(asText).join(" ");
  const filled = first.replace(/%[sdifoOc]/g, (specifier) => {
    if (!rest.length) return specifier;
    const value = rest.shift();
    return specifier === "%c" ? "" : asText(value);
  });
  return [filled, ...rest.map(asText)].join(" ");
}

function asText(value: unknown): string {
  if (typeof value === "string") return value;
  const error = (value as { "[Error]"?: unknown } | null)?.["[Error]"];
  return typeof error === "string" ? error : JSON.stringify(value);
}
