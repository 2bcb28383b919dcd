/** A refusal that the client shows to the person. Its code travels in the body, under HTTP status 200. */
export class ApiError extends Error {
  constructor(code, message) {
    super(message);
    this.code = code;
  }
}
