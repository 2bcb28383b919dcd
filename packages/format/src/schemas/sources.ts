import * as z from "zod/mini";
import { SOURCES_VERSION } from "../sources";

const version = z.literal(SOURCES_VERSION, "this showtell reads version 1 only; upgrade it");

const siteSchema = z.object({
  line: z.int(),
  column: z.int(),
  /** Absent for a component, and where the tag is chosen at run time. */
  tag: z.optional(z.string()),
  /** The component that it was written in. */
  component: z.optional(z.string()),
});

/** The stamps of one version of one source file. */
export const manifestSchema = z.object({ version, file: z.string(), sites: z.array(siteSchema) });

/** Every build of the scripts that share one base name, oldest first. */
export const scriptBuildsSchema = z.object({
  version,
  builds: z.array(
    z.object({
      /** Within the build's output. */
      path: z.string(),
      built_at: z.iso.datetime(),
      map: z.string().check(z.regex(/^[\da-f]+$/)),
    }),
  ),
});

/** A flat source map whose sources are paths within the project, and whose `ignoreList` names the libraries. */
export const storedMapSchema = z.object({
  version: z.literal(3),
  sources: z.array(z.string()),
  names: z.array(z.string()),
  mappings: z.string(),
  ignoreList: z.array(z.int()),
});

export type ManifestSite = z.infer<typeof siteSchema>;
export type Manifest = z.infer<typeof manifestSchema>;
export type ScriptBuilds = z.infer<typeof scriptBuildsSchema>;
export type StoredMap = z.infer<typeof storedMapSchema>;
