import type { SessionInfo } from "@showtell/format";
import { currentStore } from "../config/store";
import type { BaseContext } from "../context/context";
import type { MetaEditor } from "../journal/meta-editor";
import { serialize } from "./console/serialize";

const MAX_NAME_LENGTH = 200;

/** What the app says of itself and of the person. */
export interface HostContext {
  track(name: unknown, data: unknown): void;
  /** Copies the user and the metadata into the session, if the app has given new ones. */
  refresh(): void;
}

export function createHostContext({ emit, redactor, settings }: BaseContext, edit: MetaEditor): HostContext {
  const seen: Record<string, unknown> = {};
  const copy = (value: unknown): unknown => serialize(value, settings.limits.argumentSize, redactor.excerpt);

  return {
    track(name, data) {
      const event = emit({ type: "track", name: redactor.excerpt(String(name), MAX_NAME_LENGTH) });
      if (data !== undefined) event?.update({ data: copy(data) });
    },
    refresh() {
      const { user, options } = currentStore()!;
      for (const [field, value] of [
        ["user", user],
        ["metadata", options.metadata],
      ] as const) {
        // Undefined keeps what an earlier page said, and null takes it back.
        if (value === undefined || value === seen[field]) continue;
        seen[field] = value;
        const fields = typeof value === "object" ? value : { id: value };
        edit.describe({ [field]: value === null ? undefined : asRecord(redactor.data(copy(fields))) });
      }
    },
  };
}

function asRecord(value: unknown): SessionInfo["metadata"] {
  return typeof value === "object" && !Array.isArray(value) ? { ...value } : { value };
}
