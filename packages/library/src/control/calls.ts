import { createBirpc, type BirpcReturn } from "birpc";

/** Carries text between two processes or threads. */
export interface Channel {
  post(message: string): unknown;
  on(listener: (message: string) => void): unknown;
}

export type Calls<Theirs extends object> = BirpcReturn<Theirs, object>;

const ERROR = "$error";

/** Offers `own` to the other end of a channel, and returns its functions. An error crosses as its message. */
export function callsOver<Theirs extends object>(
  channel: Channel,
  own: object = {},
  timeout = -1,
): Calls<Theirs> {
  return createBirpc<Theirs, object>(own, {
    ...channel,
    timeout,
    serialize: (data) => JSON.stringify(data.e ? { ...data, e: { [ERROR]: data.e.message } } : data),
    deserialize(text) {
      const data = JSON.parse(text);
      return data.e ? { ...data, e: new Error(data.e[ERROR]) } : data;
    },
  });
}
