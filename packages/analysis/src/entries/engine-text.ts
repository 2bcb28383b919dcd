// Apart from the exports, since it is large and a page loads it only to save a zip.
export { engineText } from "../export/engine-text";
