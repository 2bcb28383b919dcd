/** The page's one store is kept on the global object, so that hot reloads and second copies of the SDK share it. */
export const STORE_KEY = Symbol.for("showtell.store");
