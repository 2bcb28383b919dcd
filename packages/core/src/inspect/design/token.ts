import type { ElementInfo } from "@showtell/format";

export type Origin = NonNullable<ElementInfo["origins"]>[string];
export type Token = NonNullable<Origin["token"]>;

/** One token for the sides of a property such as `padding`, as in `py-2 px-4`. It is as sure as the least sure of them. */
export function joinTokens(tokens: (Token | undefined)[]): Token | undefined {
  const kind = tokens.find(Boolean)?.kind;
  const alike = tokens.flatMap((token) => (token && token.kind === kind ? token : []));
  if (!kind) return undefined;
  const name = [...new Set(alike.map((token) => token.name))].join(" ");
  const match = (["approximate", "value"] as const).find((each) =>
    alike.some((token) => token.match === each),
  );
  return { name, kind, match: match ?? "declared" };
}
