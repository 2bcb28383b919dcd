// Kept apart from the stampers, so that a config file need not load their parsers.
export const STAMPED_MODULES = /\.(?:m?js|[jt]sx|vue|svelte)$/;
/** These have no JSX. In development they may have hooks that keep state, stores, or the server's functions. */
export const TYPESCRIPT_MODULES = /\.m?ts$/;
