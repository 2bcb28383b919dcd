import { within } from "./native";

/** The part of the Web Speech API that we use, which TypeScript's own library lacks. */
interface Recognition extends EventTarget {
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

/** Only if the language is installed. Anything less certain could send audio to the browser's vendor. */
export async function worksOnDevice(language: string): Promise<boolean> {
  if (isBareChromium()) return false;
  try {
    const answer = recognitionClass()?.available?.({ langs: [language], processLocally: true });
    return answer !== undefined && (await within(ANSWER_WAIT_MS, answer)) === "available";
  } catch {
    return false;
  }
}

/** The engine without the browser around it, such as the headless shell that test tools use. Asking crashes its tab. */
function isBareChromium(): boolean {
  return "userAgentData" in navigator && !Object.keys(Reflect.get(window, "chrome") ?? {}).length;
}
