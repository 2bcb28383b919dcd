import type { PageState } from "../protocol";

type Look = [text: string, color: string, title: string];

const GREY = "#55585f";
const RED = "#c4222d";
const AMBER = "#f2b01e";

const LOOKS: Record<PageState, Look> = {
  off: ["", GREY, "click to put the recorder on this page"],
  idle: ["ON", GREY, "press Record in the page, or click to take the recorder off"],
  starting: ["ON", GREY, "starting to record"],
  recording: ["REC", RED, "recording. Press Stop and save in the page to finish"],
  paused: ["II", GREY, "paused. Resume or save the recording in the page"],
  reviewing: ["II", GREY, "in review. Save or discard the recording in the page"],
  stopping: ["ON", GREY, "saving the recording"],
  error: ["!", AMBER, "the recording is not saved yet. See the page"],
  waiting: ["!", AMBER, "waiting for this site's own recorder and its privacy options. Click to go on now"],
  held: ["!", AMBER, "paused, since this page has privacy options of its own. Reload it, then press Resume"],
  unavailable: ["×", GREY, "the recorder cannot run on this page. Try it on an ordinary web page"],
};

export function showState(tabId: number, state: PageState): Promise<void> {
  // The state comes from the page's world, which could answer anything.
  return paint(tabId, Object.hasOwn(LOOKS, state) ? LOOKS[state] : LOOKS.unavailable);
}

export function showLeft(tabId: number, origin: string): Promise<void> {
  const title = `access ended when this tab left ${origin}. Click when you are back there, and a recording carries on`;
  return paint(tabId, ["!", AMBER, title]);
}

async function paint(tabId: number, [text, color, title]: Look): Promise<void> {
  await Promise.all([
    chrome.action.setTitle({ tabId, title: `showtell: ${title}` }),
    chrome.action.setBadgeBackgroundColor({ tabId, color }),
    chrome.action.setBadgeText({ tabId, text }),
  ]);
}
