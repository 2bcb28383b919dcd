import { FLIGHT_TYPE } from "@showtell/format";
import { orUndefined } from "../../platform/guard";
import { after, within } from "../../platform/native";
import { patch } from "../../platform/patch";
import { stopAll, type Stop } from "../../platform/stop";
import { bodyLimit } from "../network/bodies";
import { isText, wholeReaders, type RequestLog } from "../network/request";
import type { CaptureContext } from "../source";
import type { ByteKeeper } from "./bytes";
import { readChunks } from "./read-chunks";
import { loadServerDrawn } from "./lazy";

/** Saving waits this long for a body that is on its way. */
const BODY_WAIT_MS = 2000;
/** A body whose parts all came within this time was not streamed, but merely large. */
const STREAMED_MS = 15;
/** An app may cancel a stream that it has read to its end, while another is about to end too. */
const CANCEL_GRACE_MS = 200;
const MAX_URL = 2000;

/** Keeps responses as a replay needs them: those that are not text too, and a stream part by part. */
export function captureWholeResponses(context: CaptureContext, bytes: ByteKeeper): Stop {
  const { settings, redactor } = context;
  const textLimit = bodyLimit(settings);
  if (!textLimit) return () => {};
  const releases = new Set<Stop>();

  async function read(copy: Response, log: RequestLog, wanted: number): Promise<void> {
    const type = copy.headers.get("content-type") ?? "";
    const isReadable = isText(type) || type.startsWith("text/");
    const isFlight = type.startsWith(FLIGHT_TYPE);
    // A character takes up to three bytes.
    const limit = isReadable ? 3 * (wanted || textLimit + 1) : bytes.limit;
    const { body: whole, parts, end } = await readChunks(copy.body, limit, releases);
    const isStreamed =
      whole.length <= limit && (end || (parts.at(-1)?.[1] ?? 0) > STREAMED_MS || type.includes("stream"));
    if (isStreamed) log.update({ response_parts: parts, response_end: end });
    if (!whole.length && !end) return log.update({ response_body: "" });
    if (!isReadable) return bytes.keep(log, whole);
    const charset = /charset=([\w-]+)/i.exec(type)?.[1];
    const text = (orUndefined(() => new TextDecoder(charset)) ?? new TextDecoder()).decode(whole);
    const kept = isFlight ? (await loadServerDrawn()).withoutDebugInfo(text) : text;
    // No reader may take the start of a body for all of it.
    log.setResponseBody(kept + (end && text ? "…" : ""));
  }

  wholeReaders.set(context, (source, log, wanted) => {
    if (!("status" in source)) {
      const reading = new Blob([source]).slice(0, bytes.limit + 1).arrayBuffer();
      return log.update(reading.then((buffer): undefined => void bytes.keep(log, new Uint8Array(buffer))));
    }
    if (source.redirected) log.update({ redirected_to: redactor.excerpt(source.url, MAX_URL) });
    const copy = orUndefined(() => source.clone());
    if (copy) log.update(within(BODY_WAIT_MS, read(copy, log, wanted)).then((): undefined => undefined));
  });

  // While our copy is read the connection stays open, and the app's own `cancel` would wait for that.
  function onCancel(): void {
    const open = [...releases];
    if (open.length) after(CANCEL_GRACE_MS, stopAll(open));
  }
  const iterator = orUndefined(() => Object.getPrototypeOf(new ReadableStream().values()) as AsyncGenerator);
  return stopAll([
    () => wholeReaders.delete(context),
    onCancel,
    patch(ReadableStream.prototype, "cancel", onCancel),
    patch(ReadableStreamDefaultReader.prototype, "cancel", onCancel),
    ...(iterator ? [patch(iterator, "return", onCancel)] : []),
  ]);
}
