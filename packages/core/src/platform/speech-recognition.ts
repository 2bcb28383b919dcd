import { within } from "./native";

/** The part of the Web Speech API that we use, which TypeScript's own library lacks. */
export interface Recognition extends EventTarget {
  lang: string;
  continuous: boolean;
  interimResults: boolean;
  processLocally?: boolean;
  start(): void;
  stop(): void;
  abort(): void;
}

interface RecognitionClass {
  new (): Recognition;
  prototype: Recognition;
  install?(options: { langs: string[]; processLocally: boolean }): Promise<boolean>;
  available?(options: { langs: string[]; processLocally: boolean }): Promise<string>;
}

const ANSWER_WAIT_MS = 2000;

export function recognitionClass(): RecognitionClass | undefined {
  const { SpeechRecognition, webkitSpeechRecognition } = window as unknown as Record<
    string,
    RecognitionClass | undefined
  >;
  return SpeechRecognition ?? webkitSpeechRecognition;
}

export function languageOf(options: { language?: string }): string {
  return options.language ?? navigator.language;
}

/** Whether the browser's pack for this language is here, or can be fetched. Undefined if it has none, or does not say. */
export async function speechPackFor(language: string): Promise<"installed" | "downloadable" | undefined> {
  if (isBareChromium()) return undefined;
  try {
    const asked = recognitionClass()?.available?.({ langs: [language], processLocally: true });
    const answer = asked && (await within(ANSWER_WAIT_MS, asked));
    return answer === "available" ? "installed" : answer?.startsWith("download") ? "downloadable" : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Call it from a click. Resolves to whether the pack is then there.
 * https://developer.mozilla.org/docs/Web/API/SpeechRecognition/install_static
 */
export async function installSpeechPack(language: string): Promise<boolean> {
  try {
    await recognitionClass()?.install?.({ langs: [language], processLocally: true });
  } catch {
    // The browser's answer below says all that there is to say.
  }
  return (await speechPackFor(language)) === "installed";
}

/** The engine without the browser around it, such as the headless shell that test tools use. Asking crashes its tab. */
function isBareChromium(): boolean {
  return "userAgentData" in navigator && !Object.keys(Reflect.get(window, "chrome") ?? {}).length;
}
