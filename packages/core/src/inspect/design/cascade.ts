import type { Block } from "./survey";

export interface Declaration {
  block: Block;
  property: string;
}

/** The declarations of any of these properties, the strongest first. `blocks` is in source order. */
export function cascade(blocks: Block[], properties: (string | undefined)[]): Declaration[] {
  return blocks
    .flatMap((block) =>
      block.properties
        .filter((property) => properties.includes(property))
        .map((property) => ({ block, property })),
    )
    .sort((one, other) => compareRanks(rankOf(one), rankOf(other)))
    .reverse();
}

/** `!important` turns the order of shadow trees and of layers around. */
function rankOf({ block, property }: Declaration): number[] {
  const sign = block.style.getPropertyPriority(property) ? -1 : 1;
  // Rules directly in a layer come after all the layers inside it.
  const layers = [...(block.layer?.path ?? []), Number.MAX_SAFE_INTEGER];
  const isInline = !block.sheet;
  return [
    -sign,
    -sign * block.shadowDepth,
    Number(isInline),
    ...layers.map((place) => sign * place),
    block.specificity,
  ];
}

function compareRanks(one: number[], other: number[]): number {
  const index = one.findIndex((value, place) => value !== other[place]);
  return index < 0 ? 0 : one[index]! - other[index]!;
}
