import type { Emitted } from "../../context/context";
import { every } from "../../platform/native";
import type { Stop } from "../../platform/stop";
import { bodyLimit } from "../network/bodies";
import type { CaptureContext } from "../source";

type Holder = Pick<Emitted<{ response_bytes?: string }>, "update">;

/** Bytes cannot be redacted, so they are kept whole or not at all. */
export interface ByteKeeper {
  /** The most that is kept of one body. */
  limit: number;
  keep(holder: Holder, bytes: Uint8Array): void;
  stop: Stop;
}

const MAX_BYTES = 128 * 1024;
const MAX_WATCHED = 5000;
const CHECK_MS = 1000;

export function createByteKeeper({ settings, redactor, privacy, noteOmission }: CaptureContext): ByteKeeper {
  const limit = Math.min(MAX_BYTES, bodyLimit(settings));
  let kept: { holder: Holder; text: string }[] = [];
  let revision = redactor.secrets.revision();

  /** A picture or a packed body may hold what a private region shows, and no search would find it. */
  const showsPrivate = (): boolean =>
    Boolean(redactor.privateText.revision() || document.querySelector(privacy.regionSelector));
  const leaveOut = (why: string): void => noteOmission("binary bodies", why, 1);

  function withdrawUnsafe(): void {
    if (!kept.length) return;
    const [isPrivate, hasLearnt] = [showsPrivate(), revision !== redactor.secrets.revision()];
    revision = redactor.secrets.revision();
    kept = kept.filter(({ holder, text }) => {
      if (!isPrivate && (!hasLearnt || redactor.secrets.redact(text) === text)) return true;
      holder.update({ response_bytes: undefined });
      leaveOut("they may hold something private");
      return false;
    });
  }

  const stopChecking = every(CHECK_MS, withdrawUnsafe);
  return {
    limit,
    keep(holder, bytes) {
      if (bytes.length > limit || kept.length === MAX_WATCHED) return leaveOut("over the limit for them");
      const text = new TextDecoder().decode(bytes);
      if (showsPrivate() || redactor.text(text) !== text) return leaveOut("they may hold something private");
      kept.push({ holder, text });
      holder.update({
        response_bytes: btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")),
      });
    },
    stop() {
      stopChecking();
      withdrawUnsafe();
    },
  };
}
