import { BINDING, type Questions } from "../protocol";

/** Asks the engine in Node. */
export function ask<Name extends keyof Questions>(
  name: Name,
  ...args: Parameters<Questions[Name]>
): Promise<Awaited<ReturnType<Questions[Name]>>> {
  // As text, since Playwright's own way to pass values is slow, and takes the app's replaced globals for granted.
  const answering = Reflect.get(window, BINDING)(name, JSON.stringify(args)) as Promise<string | undefined>;
  return answering.then((json) => json && JSON.parse(json));
}

export function toBytes(base64: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}
