/** The zip that is being sent. `name` is its file name. */
export interface UploadInfo {
  id: string;
  name: string;
  size: number;
}

export interface UploadOptions {
  /** Where to PUT the zip. A function is asked afresh for each attempt, so it may presign. */
  url: string | ((upload: UploadInfo) => string | Promise<string>);
  headers?: Record<string, string>;
  /** Milliseconds to wait before each further attempt. */
  retryDelays?: number[];
  /** What consent calls the recipient. Default the host of `url`, or of the page if that is a function. */
  recipient?: string;
  /** Also called on a later page, if the upload was finished there. */
  onSuccess?: (upload: UploadInfo & { status: number; body: string }) => void;
  /** After the last attempt. */
  onFailure?: (error: Error, upload: UploadInfo & { zip: Blob }) => void;
}

/** The latest news of the outbox. */
export interface UploadState extends UploadInfo {
  state: "sending" | "waiting" | "offline" | "sent" | "failed";
  /** From 0 to 1. */
  progress: number;
  /** Why the last attempt failed. */
  error: Error | null;
}
