// Writing video and sound files, in the browser or on the dev server. Nothing is encoded anew.
export { createOutput } from "./output";
export { remux } from "./remux";
