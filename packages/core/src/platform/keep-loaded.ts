/** A second `import()` of a module still takes a turn of the event loop, and so outlasts a click. This does not. */
export function keepLoaded<Module>(load: () => Promise<Module>): () => Promise<Module> {
  let loaded: Module | undefined;
  return async () => (loaded ??= await load());
}
