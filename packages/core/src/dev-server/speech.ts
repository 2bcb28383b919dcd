import { isEnglish, SPEECH_HEADER } from "@showtell/format";
import { askDevServer } from "./ask";

/** Whether the dev server has a recogniser for this language. */
export async function devServerTranscribes(language: string): Promise<boolean> {
  if (!isEnglish(language)) return false;
  const asking = askDevServer<{ isInstalled?: boolean }>({ headers: { [SPEECH_HEADER]: "1" } });
  return asking.then(
    ({ isInstalled }) => isInstalled === true,
    () => false,
  );
}
