/** A second `import()` still runs a bundler's preloading, and takes a turn of the event loop, which outlasts a click. */
export function keepLoaded<Module>(load: () => Promise<Module>): () => Promise<Module> {
  let loaded: Module | undefined;
  return async () => (loaded ??= await load());
}
