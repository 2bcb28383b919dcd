import { isTag, targetOf } from "../../platform/dom";
import { listen } from "../../platform/native";
import { pickedFiles } from "../../platform/picked-files";
import type { Stop } from "../../platform/stop";
import type { CaptureContext } from "../source";

/** Holds on to the files that are picked, so that a replay on this machine can pick them again. */
export function notePickedFiles({ page, steps, privacy, settings, clock }: CaptureContext): Stop {
  if (!clock.now()) pickedFiles.clear();
  if (!settings.consent.sign_in) return () => {};
  return page.eachRoot((root) =>
    listen(root, "change", (event) => {
      const [field, latest] = [targetOf(event), steps.latest()];
      if (!field || !isTag(field, "input") || privacy.isMasked(field)) return;
      if (latest?.type === "file" && latest.inspection?.element === field)
        pickedFiles.set(latest.action.id, [...(field.files ?? [])]);
    }),
  );
}
