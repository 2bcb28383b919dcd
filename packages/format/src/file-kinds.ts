// What a file is, by its content, since files get renamed and a failed download keeps the name that was asked for.

export const SNIFFED_BYTES = 1024;
const TAR_MARK_AT = 257;

type FileKind = "zip" | "gzip" | "tar" | "json" | "empty" | "html" | "other";

/** `start` is the file's first `SNIFFED_BYTES`. */
export function kindOfFile(start: Uint8Array): FileKind {
  if (!start.length) return "empty";
  const bytes = String.fromCharCode(...start);
  if (bytes.startsWith("ustar", TAR_MARK_AT)) return "tar";
  if (bytes.startsWith("PK")) return "zip";
  if (bytes.startsWith("\x1f\x8b")) return "gzip";
  // Without its byte order mark and zero bytes, the start of UTF-16 reads as ASCII too.
  const text = bytes.replace(/^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)|\0/g, "").trimStart();
  if (text.startsWith("{")) return "json";
  return /^<(?:!doctype html|html|head|body|!--)/i.test(text) ? "html" : "other";
}

/** Why a file of this kind holds no session. */
export function describeNonSession(kind: "empty" | "html" | "other", subject = "it"): string {
  return {
    empty: `${subject} is empty`,
    html: `${subject} is not a zip but a web page, such as a download gives when it needs a sign-in`,
    other: `${subject} is not a zip, a session folder or a usetapeui tape`,
  }[kind];
}
