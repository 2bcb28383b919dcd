export const SOURCES_VERSION = 1;

/** Where each file is within the sources folder, in which builds leave what resolves their sessions. */
export const sourcesPath = {
  manifest: (hash: string): string => `stamps/${hash}.json`,
  map: (hash: string): string => `maps/${hash}.json`,
  /** By base name, since a script's address may begin with any public path. */
  script: (path: string): string =>
    `scripts/${path
      .slice(path.lastIndexOf("/") + 1)
      .replace(/[^\w.-]/g, "_")
      .slice(-120)}.json`,
};
