// The dev server runs this program to transcribe a session. Its arguments are the directory and the session's id, and
// the app's redaction rules come on standard input. If it fails, it prints why.
import { text } from "node:stream/consumers";
import { withTranscript } from "@showtell/analysis";
import type { SpeechRules } from "@showtell/format";
import { openLibrary } from "@showtell/library";
import { createRedactor } from "@showtell/redact";
import { hear } from "./speech/hear";

try {
  const [dir, id] = process.argv.slice(2) as [string, string];
  const { keys, patterns } = JSON.parse(decodeURIComponent(await text(process.stdin))) as SpeechRules;
  const redactor = createRedactor({ keys, patterns: patterns?.map((pattern) => new RegExp(...pattern)) });
  const library = openLibrary(dir);
  const saved = await library.find(id);
  const cues = await hear(saved);
  if (!cues.length) throw new Error("no speech was heard");
  await library.update(saved, withTranscript(saved.session, cues, redactor));
} catch (error) {
  console.log((error as Error).message);
  process.exitCode = 1;
}
