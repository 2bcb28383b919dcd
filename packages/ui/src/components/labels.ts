import type { RecorderOptions } from "@showtell/core";
import type { PanelLabels } from "@showtell/core/recording";

const ENGLISH = {
  record: "Record",
  recorder: "Session recorder",
  consentTitle: "Record this session",
  consentDescription: "Show the problem, and say or type what is wrong.",
  consent: "I agree to this being recorded",
  start: "Start recording",
  cancel: "Cancel",
  close: "Close",
  screen: "Screen",
  screenDetail:
    "Video of all that you share. Private areas of this page are blurred; anything else is visible, even what you type.",
  microphone: "Microphone",
  microphoneDetail: "Your voice, and what you point at while you speak.",
  transcript: "Transcript",
  transcriptDetail: "Your words as text, recognised on this device.",
  transcriptByVendor: "Your words as text. For this the audio is sent to your browser’s vendor.",
  screenshots: "Screenshots",
  screenshotsDetail: "The page at each step, with private areas painted over.",
  typedValues: "What you type",
  typedValuesDetail:
    "Never passwords, card numbers or one-time codes. If unticked, other text keeps only its shape (9,999.99), but shows in the video.",
  appData: "App data",
  appDataDetail: "What the app sends, receives and holds, and the text on the page.",
  appDataWithoutBodies: "What the app holds, and the text on the page.",
  signIn: "Sign-in for replays",
  signInDetail: "Cookies, storage and picked files, kept on this computer for 7 days, outside the session.",
  unsupported: "Not available in this browser.",
  alwaysTitle: "Always included",
  always:
    "Clicks and keys such as Enter, the text around them, page addresses, requests and console messages, with recognised secrets removed.",
  alsoFailedBodies: "Also the responses to failed requests.",
  alsoAllBodies: "Also the contents of requests and responses.",
  alsoHeaders: "Also request and response headers.",
  destinationTitle: "Where it goes",
  toZip: "A zip in your downloads. Nothing is uploaded.",
  toFolder: "A folder that you pick on this computer. Nothing is uploaded.",
  toDevServer: "The .showtell folder of this project, through its dev server.",
  toHost: "To this site, which decides where it is sent.",
  toUpload: "Uploaded to {recipient} when you save.",
  alsoContext: "Also what this site adds about your account and itself.",
  replayTitle: "Keep a replay of this tab",
  replayDescription: "This browser holds the last {duration}. It goes nowhere until you save it.",
  keepReplay: "Keep a replay",
  remember: "Also on later visits, until I stop it",
  saveReplay: "Save replay",
  keepingReplay: "Keeping a replay",
  stopReplay: "Stop and erase",
  stopReplayQuestion: "Stop keeping a replay?",
  stopReplayDetail: "What was kept is erased, and your consent is withdrawn.",
  uploadFailedDetail: "It did not reach {recipient}: {why}. You can pass on the zip yourself.",
  savedUpload: "Sent to {recipient}",
  recent: "Copies kept in this browser for a day",
  saveAgain: "Save again",
  starting: "Waiting for permission…",
  recording: "Recording",
  paused: "Paused",
  pausedOnRoute: "This page is never recorded.",
  pause: "Pause",
  resume: "Resume",
  resumeScreen: "Resume screen",
  stop: "Stop and save",
  discard: "Discard",
  discardQuestion: "Discard this recording?",
  keep: "Keep it",
  note: "Note",
  notePlaceholder: "What is wrong here?",
  noteAdd: "Add note",
  noteAbout: "About {element}",
  noteAdded: "Note added",
  noteAboutSeveral: "About {count} elements",
  noteAboutBox: "About the area in the box",
  noteAboutDrawing: "About your drawing",
  point: "Point",
  errorCount: "Errors: {count}",
  failedRequestCount: "Failed requests: {count}",
  microphoneLevel: "Microphone level",
  noScreen: "No video: {why}.",
  noMicrophone: "No voice: {why}.",
  noTranscript: "No transcript: {why}. Your voice is still recorded, and you can type notes.",
  noStorage: "Storage is unavailable, so a reload would lose this recording.",
  largeRecording:
    "This recording is over {size}. In a private window, save it now: a much larger one may not save.",
  limitReached: "A limit was reached: {why}.",
  saving: "Saving…",
  savedZip: "Saved to your downloads",
  savedFolder: "Saved to a folder",
  savedHost: "Recording finished",
  savedDevServer: "Saved to your project",
  downloadZip: "Download zip",
  saveFailed: "The session could not be saved",
  retry: "Try again",
  recoveredTitle: "A recording was interrupted",
  recoveredDetail: "{duration}, recorded on {date}, is still in this browser.",
  saveRecovered: "Save recovered session",
  review: "Review",
  backToRecording: "Back to recording",
  reviewFailed: "The review could not be opened: {why}. The session can still be saved.",
  video: "Video",
  camera: "Camera",
  timelapse: "Timelapse",
  openSaved: "Open a saved session",
  openFailed: "{name} cannot be opened: {why}.",
  saveCopy: "Save a copy",
  discardCopyQuestion: "Discard this copy?",
  transcriptByDevServer:
    "Your words as text, made by this project’s dev server after you save. The audio goes nowhere else.",
  installSpeech: "Download the browser’s speech pack, for words on this device as you talk",
  installingSpeech: "Downloading the speech pack…",
  installSpeechFailed: "The browser could not download its speech pack.",
  lookBack: "Look back",
  lookBackDetail:
    "From now on, keeps your steps and the app's data in this tab, from each page load, so that Record includes what came before. No video, voice or pictures.",
  live: "Send notes to my agent as I go",
  liveDetail:
    "Each note goes to the dev server at once, with its element and picture. Your agent can answer on the pin.",
  discardNoteQuestion: "Discard this note?",
} satisfies Partial<PanelLabels>;

/** The texts whose defaults load with the cards of an agent's reply and of a run. */
export type ReplyLabel = Extract<keyof PanelLabels, `${"reply" | "proof" | "run" | "answer"}${string}`>;
export type FormLabel = "yourAnswer" | "send";
/** Those that load with the pointing tools, with an agent's answers, and with the offer to save a replay. */
export type PointLabel = Exclude<Extract<keyof PanelLabels, `point${string}`>, keyof typeof ENGLISH>;
export type AnswerLabel = `agent${"Working" | "Done" | "Question"}` | FormLabel | "liveUnsent";
export type OfferLabel = "offerTitle" | "offerReplay" | "notNow" | "saveIt";
export type UploadLabel = `upload${"ing" | "Waiting" | "Offline" | "Kept" | "Failed"}` | "downloadInstead";
export type LoadedElsewhere =
  UploadLabel | ReplyLabel | PointLabel | AnswerLabel | OfferLabel | "lookingBack" | "stopLookingBack";
/** The texts whose defaults load with the review. */
export type LaterLoaded = Exclude<keyof PanelLabels, keyof typeof ENGLISH | LoadedElsewhere>;
type Values = Record<string, string | number>;
export type Say<Texts = typeof ENGLISH> = (key: keyof Texts, values?: Values) => string;

export function labelsFor({
  labels,
  stopLabel,
  consentTitle,
  consentDescription,
  consentLabel,
}: RecorderOptions): Say {
  const named: Partial<PanelLabels> = {
    stop: stopLabel,
    consentTitle,
    consentDescription,
    replayTitle: consentTitle,
    replayDescription: consentDescription,
    consent: consentLabel,
  };
  return (key, values) => fillIn(named[key] ?? labels?.[key] ?? ENGLISH[key], values);
}

export function fillIn(text: string, values: Values = {}): string {
  return text.replace(/\{(\w+)\}/g, (whole, name: string) => String(values[name] ?? whole));
}
