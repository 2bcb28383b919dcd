import type { MediaOptions, PrivacyOptions, RecorderOptions } from "./options";

/** What a value must be: kinds as `kindOf` names them, or words in quotes. */
type Rule = string[];

const FLAG = ["boolean"];
const TEXT = ["string"];
const LIST = ["array"];
const OBJECT = ["object"];
const CALLBACK = ["function"];
/** Its value is checked where it is used, in every build. */
const ANY: Rule = [];

const OPTIONS: Record<keyof RecorderOptions, Rule> = {
  forceEnable: FLAG,
  forceEnableParam: ["boolean", "string"],
  sampleRate: ANY,
  saveTo: ['"auto"', '"folder"', '"zip"', '"none"'],
  upload: OBJECT,
  replayBuffer: ["boolean", "object"],
  metadata: OBJECT,
  appState: ["object", "false"],
  media: OBJECT,
  privacy: OBJECT,
  limits: OBJECT,
  vision: FLAG,
  sourceLink: FLAG,
  ignoreSelectors: LIST,
  mergeWindow: ["number"],
  language: TEXT,
  intent: FLAG,
  tokens: FLAG,
  sanitizeError: CALLBACK,
  openEditorOnStop: FLAG,
  shortcut: ["string", "false"],
  theme: ['"light"', '"dark"', '"system"'],
  position: ['"bottom-right"', '"bottom-left"', '"top-right"', '"top-left"'],
  zIndex: ["number"],
  nonce: TEXT,
  labels: OBJECT,
  startLabel: TEXT,
  stopLabel: TEXT,
  consentTitle: TEXT,
  consentDescription: TEXT,
  consentLabel: TEXT,
  onError: CALLBACK,
  onStatusChange: CALLBACK,
  onClick: CALLBACK,
  onSegment: CALLBACK,
  onReport: CALLBACK,
  onSessionComplete: CALLBACK,
};

const PRIVACY: Record<keyof PrivacyOptions, Rule> = {
  selectors: LIST,
  keys: LIST,
  patterns: LIST,
  denyRoutes: LIST,
  appData: FLAG,
  bodies: ['"none"', '"failed"', '"all"'],
  headers: ["boolean", "array"],
  beforeEvent: CALLBACK,
};

const MEDIA: Record<keyof MediaOptions, Rule> = {
  screen: FLAG,
  microphone: FLAG,
  transcript: FLAG,
  camera: FLAG,
  devicePickers: FLAG,
  tabAudio: FLAG,
  highlightClicks: FLAG,
  companion: FLAG,
  frameRate: ANY,
  maxWidth: ANY,
  maxHeight: ANY,
  quality: ANY,
  timelapse: ANY,
};

/** A sentence for each option that is misspelt or of the wrong kind, which plain JavaScript has no types to catch. */
export function mistakesIn(options: RecorderOptions): string[] {
  return [
    ...check(options, OPTIONS, ""),
    ...check(options.privacy, PRIVACY, "privacy."),
    ...check(options.media, MEDIA, "media."),
  ];
}

function check(given: unknown, rules: Record<string, Rule>, prefix: string): string[] {
  if (kindOf(given) !== "object") return [];
  return Object.entries(given as object).flatMap(([name, value]: [string, unknown]) => {
    if (value === undefined || value === null) return [];
    const rule = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!rule) return `${prefix}${name} is not an option`;
    const written =
      typeof value === "string" ? `"${value}"` : typeof value === "boolean" ? String(value) : kindOf(value);
    if (rule === ANY || rule.includes(kindOf(value)) || rule.includes(written)) return [];
    return `${prefix}${name} must be ${rule.map(withArticle).join(" or ")}, not ${withArticle(written)}`;
  });
}

function kindOf(value: unknown): string {
  return Array.isArray(value) ? "array" : value === null ? "null" : typeof value;
}

function withArticle(kind: string): string {
  return /^(?:"|true|false)/.test(kind) ? kind : `${/^[ao]/.test(kind) ? "an" : "a"} ${kind}`;
}
