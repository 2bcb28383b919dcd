import { text } from "node:stream/consumers";

export class HttpError extends Error {
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

export function validate(condition, message) {
  if (!condition) throw new HttpError(422, message);
}

export async function readJson(request) {
  try {
    return JSON.parse((await text(request)) || "{}");
  } catch {
    throw new HttpError(400, "The body is not JSON");
  }
}
