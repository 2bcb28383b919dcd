// What the Vite plugin has a page run before any of the app's modules.
import { captureLoad } from "../platform/early-load";
import { orUndefined } from "../platform/guard";

orUndefined(captureLoad);
