export function loadPointing(): Promise<typeof import("../point/point")> {
  return import("../point/point");
}

export function loadDodging(): Promise<typeof import("../dodge/dodge")> {
  return import("../dodge/dodge");
}

export function loadMedia(): Promise<typeof import("../media/media")> {
  return import("../media/media");
}

export function loadEditor(): Promise<typeof import("../review/editor")> {
  return import("../review/editor");
}

export function loadAnswers(): Promise<typeof import("../live/answers")> {
  return import("../live/answers");
}

export function loadBufferCard(): Promise<typeof import("./replay-buffer-card")> {
  return import("./replay-buffer-card");
}

export function loadReplies(): Promise<typeof import("../replies/replies")> {
  return import("../replies/replies");
}

export function loadSavedDetails(): Promise<typeof import("../review/saved")> {
  return import("../review/saved");
}

export function loadLookBackSign(): Promise<typeof import("./look-back-sign")> {
  return import("./look-back-sign");
}

export function loadUploadViews(): Promise<typeof import("./upload")> {
  return import("./upload");
}
