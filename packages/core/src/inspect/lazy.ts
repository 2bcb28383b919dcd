import { keepLoaded } from "../platform/keep-loaded";

/** Source maps are needed only once something has happened. */
export const loadMapper = keepLoaded(() => import("./source/resolvers"));
export const loadDesign = keepLoaded(() => import("./design/design"));
export const loadSnapshot = keepLoaded(() => import("./snapshot"));
/** Reads the app's source, which only a dev server gives. */
export const loadFeatureFinder = keepLoaded(() => import("./source/feature"));
