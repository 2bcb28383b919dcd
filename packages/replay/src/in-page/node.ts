import { BINDING, type Questions } from "../protocol";

/** Asks the engine in Node. */
export function ask<Name extends keyof Questions>(
  name: Name,
  ...args: Parameters<Questions[Name]>
): Promise<Awaited<ReturnType<Questions[Name]>>> {
  // Sent as JSON, since Playwright's own serialiser is slow and relies on globals that the app may have replaced.
  const answering = Reflect.get(window, BINDING)(name, JSON.stringify(args)) as Promise<string | undefined>;
  return answering.then((json) => json && JSON.parse(json));
}

export function toBytes(base64: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}
