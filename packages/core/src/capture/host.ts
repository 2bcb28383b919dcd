import type { SessionInfo } from "@showtell/format";
import type { Header } from "../journal/session-meta";
import { getStore } from "../boot/store";
import { serialize } from "./console/serialize";
import type { BaseContext } from "../context/context";

const MAX_NAME_LENGTH = 200;

/** What the app says of itself and of the person. */
interface HostContext {
  track(name: unknown, data: unknown): void;
  /** Copies the user and the metadata into the session, if the app has given new ones. */
  refresh(): void;
}

export function createHostContext({ emit, redactor, settings }: BaseContext, header: Header): HostContext {
  const seen: Record<string, unknown> = {};
  const copy = (value: unknown): unknown => serialize(value, settings.limits.argumentSize, redactor.excerpt);

  return {
    track(name, data) {
      const event = emit({ type: "track", name: redactor.excerpt(String(name), MAX_NAME_LENGTH) });
      if (data !== undefined) event?.update({ data: copy(data) });
    },
    refresh() {
      const { user, options } = getStore();
      for (const [field, value] of [
        ["user", user],
        ["metadata", options.metadata],
      ] as const) {
        // Undefined keeps what an earlier page said, and null takes it back.
        if (value === undefined || seen[field] === (seen[field] = value)) continue;
        const fields = typeof value === "object" ? value : { id: value };
        header.info[field] = value === null ? undefined : asRecord(redactor.data(copy(fields)));
      }
    },
  };
}

function asRecord(value: unknown): SessionInfo["metadata"] {
  return typeof value === "object" && !Array.isArray(value) ? { ...value } : { value };
}
