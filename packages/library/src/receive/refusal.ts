/** A request that is turned away, with the HTTP status that says why. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    reason: string,
  ) {
    super(reason);
  }
}

export function tooLarge(what: string, maxBytes: number): Refusal {
  return new Refusal(413, `${what} is over the limit of ${Number((maxBytes / 1e6).toPrecision(4))} MB`);
}

/** Turns an error in reading an upload into a 400, with `alias` in place of the file's path on the server. */
export function asRefusal(error: Error, path: string, alias: string): Error {
  // An error with a `syscall`, such as a full disk, is this machine's fault and not the sender's.
  for (let cause: unknown = error; cause instanceof Error; cause = cause.cause)
    if ("syscall" in cause) return error;
  return error instanceof Refusal ? error : new Refusal(400, error.message.replaceAll(path, alias));
}

export async function* limited(
  body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  maxBytes: number,
): AsyncIterable<Uint8Array> {
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge("the session", maxBytes);
    yield chunk;
  }
}
