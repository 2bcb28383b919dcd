// A session in other formats: HAR, captions, a Playwright test and so on.
export { toDevtools } from "../export/devtools";
export { toHar } from "../export/har";
export { toJsonl } from "../export/jsonl";
export { toMarks, toOverlay, toSlides, type Layout } from "../export/overlay";
export { toPlaywright } from "../export/playwright";
export { toProof } from "../export/proof";
export { toVtt } from "../export/vtt";
export { stepCues, type Cue } from "../report/captions";
export { chooseExport } from "../export/choose";
export { writeUp, type WriteUp } from "../export/write-up";
