// The script tag's build puts this wherever the core names it.
declare const ENGINE_INTEGRITY: string;

const { src = "" } = (globalThis.document?.currentScript ?? {}) as { src?: string };

export const ENGINE_FILE = /^https?:/.test(src)
  ? { url: new URL("showtell-test.txt", src).href, integrity: ENGINE_INTEGRITY }
  : undefined;
