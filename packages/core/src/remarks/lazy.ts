export function loadTranscribe(): Promise<typeof import("./voice/transcribe")> {
  return import("./voice/transcribe");
}
