export function loadReview(): Promise<typeof import("../review/review")> {
  return import("../review/review");
}

/** Never fetched ahead: it brings zod, which sets globals of its own in the page. */
export function loadReopen(): Promise<typeof import("../review/reopen")> {
  return import("../review/reopen");
}

export function loadBuffer(): Promise<typeof import("../replay-buffer/buffer")> {
  return import("../replay-buffer/buffer");
}

export function loadInPage(): Promise<typeof import("../walkthrough/in-page")> {
  return import("../walkthrough/in-page");
}

export function loadLive(): Promise<typeof import("../live/live")> {
  return import("../live/live");
}

export function loadLookingBack(): Promise<typeof import("../replay-buffer/looking-back")> {
  return import("../replay-buffer/looking-back");
}
