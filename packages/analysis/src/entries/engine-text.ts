// Kept out of exports.ts, since the text is large and a page loads it only to save a zip.
export { engineText } from "../export/engine-text";
