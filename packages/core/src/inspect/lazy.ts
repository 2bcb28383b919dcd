import type * as Mapper from "./source/resolvers";

let mapper: Promise<typeof Mapper> | undefined;

/** Source maps are needed only once something has happened, so their code is not part of starting. */
export function loadMapper(): Promise<typeof Mapper> {
  return (mapper ??= import("./source/resolvers"));
}
