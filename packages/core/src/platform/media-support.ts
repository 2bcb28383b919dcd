export function isSupported(source: "screen" | "microphone" | "camera"): boolean {
  const method = source === "screen" ? "getDisplayMedia" : "getUserMedia";
  return typeof MediaRecorder !== "undefined" && typeof navigator.mediaDevices?.[method] === "function";
}
