/** The build puts `showtell/playwright` here, bundled. */
declare const ENGINE_TEXT: string | undefined;

/** What an exported test carries, so that it runs with Playwright alone. */
export const engineText = typeof ENGINE_TEXT === "string" ? ENGINE_TEXT : undefined;
