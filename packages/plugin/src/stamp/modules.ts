/** Kept apart from the stampers, so that a config file need not load their parsers. */
export const STAMPED_MODULES = /\.(?:m?js|[jt]sx|vue|svelte)$/;
