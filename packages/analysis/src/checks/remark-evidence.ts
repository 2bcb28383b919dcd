// A vague note does not say what is right. But what was measured where it points can show that a change is no repair.
import type { ElementInfo } from "@showtell/format";
import { indexOfRemark, type Experiment } from "../compare/experiment";
import { callOf, isDataRequest } from "../requests/requests";
import { isWrite } from "../requests/writes";
import type { RemarkView } from "../script/observations";
import { code } from "../text/markdown";
import { withoutValues } from "../text/page-lines";

/** The page at a remark, in the baseline and in the replay. */
interface Views {
  then?: RemarkView;
  now: RemarkView;
}

const MIN_TYPED = 3;

/** A defect that was measured on a remark's element, and that it still has. */
export function remainingDefect(
  before: (ElementInfo | null)[],
  { elements }: RemarkView,
): string | undefined {
  for (const [index, then] of before.entries()) {
    const now = elements[index];
    // With another text it may be the text that was wrong, and the defect something that nobody minds.
    if (!then || !now || then.text !== now.text) continue;
    const hasOnlyRestyled = JSON.stringify([then.styles, then.box]) !== JSON.stringify([now.styles, now.box]);
    if (then.contrast && now.contrast && then.contrast.ratio !== now.contrast.ratio)
      return `its contrast is ${now.contrast.ratio}:1, and needs ${now.contrast.required}:1`;
    if (then.obscured && now.obscured && hasOnlyRestyled) return `its text is still ${now.obscured.how}`;
  }
  return undefined;
}

/** What the person typed and sent last, if none of it was on the page then, and still none is. */
export function missingText(number: number, { then, now }: Views, { plan }: Experiment): string | undefined {
  const steps = plan.steps.slice(0, indexOfRemark(plan, number) + 1);
  const events = steps.flatMap(plan.eventsOf);
  const write = events.filter(isDataRequest).findLast((request) => isWrite(callOf(request)));
  const sent = [write?.request_body ?? "", ...new URLSearchParams(write?.request_body).values()].join(" ");
  const typed = events
    .flatMap((event) => (event.type === "input" && event.value?.trim()) || [])
    // A number or a date is seldom shown as it was typed.
    .filter((text) => text.length >= MIN_TYPED && /\p{L}/u.test(text) && sent.includes(text));
  const isShown = ({ snapshot: { page } }: RemarkView): boolean =>
    Boolean(page.cut) || typed.some((text) => page.lines.some((line) => withoutValues(line).includes(text)));
  // The person looked for it on the page where they sent it, and had done nothing else that it could be about.
  const isLast = write && steps.slice(steps.indexOf(plan.stepAt(write.t))).every((step) => !step.navigation);
  if (!then || !isLast || !typed.length || isShown(then) || isShown(now)) return undefined;
  return `${code(typed.at(-1)!, 80)} was typed and sent, and is still not on the page`;
}
