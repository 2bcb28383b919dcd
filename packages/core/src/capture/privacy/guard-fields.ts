import { namesARecord } from "@showtell/redact";
import {
  adoptStyles,
  attribute,
  closestAcross,
  isTag,
  matches,
  targetOf,
  type Root,
} from "../../platform/dom";
import { listen, observeMutations } from "../../platform/native";
import { stopAll, type Stop } from "../../platform/stop";
import { FIELDS, holdsTypedValue, valueOf, type PrivateElements } from "../../privacy/private-elements";
import { boxesAround } from "../../privacy/secret-fields";
import type { CaptureContext } from "../source";
import { blurEchoes } from "./blur-echoes";

const BLUR = "blur(max(10px,0.5em))";
/** Hidden inputs are full of words such as "true" and "submit", which must stay readable elsewhere. */
const MIN_HIDDEN_VALUE = 8;

/** Keeps private content out of the video, and tells the redactor which values to look out for. */
export function guardFields({ page, changes, privacy, redactor, settings, shapes }: CaptureContext): Stop {
  const blurs = new Map<Element, Animation>();
  const blurring = settings.consent.screen;

  const echoes = blurring ? blurEchoes(changes, blur) : undefined;

  /** An animation changes the look without touching the app's attributes. */
  function blur(element: Element): void {
    if (!blurs.has(element))
      blurs.set(element, element.animate({ filter: [BLUR, BLUR] }, { fill: "forwards" }));
  }

  function guard(field: Element, final: boolean): void {
    const isPrivate = privacy.isPrivate(field);
    if (isPrivate && blurring && !matches(field, '[type="password"],[type="hidden"]')) blur(field);
    if (isPrivate && !matches(field, 'select,[type="hidden"]')) {
      // The app joins a code's boxes before it sends or repeats them.
      const code = boxesAround(field, redactor)
        .map(({ value }) => value)
        .join("");
      redactor.secrets.remember(code, final);
      echoes?.remember(code || valueOf(field));
      shapes?.avoid(valueOf(field));
    }
    if (!isPrivate && !(privacy.isMasked(field) && isTypedByHand(field))) return;
    const value = valueOf(field);
    if (isPrivate && !final) redactor.secrets.rememberTyping(value);
    else if (!matches(field, '[type="hidden"]') || (value.length >= MIN_HIDDEN_VALUE && !isRecordId(field)))
      redactor.secrets.remember(value, final);
  }

  /** A form's hidden `id` that a link on the page has in its address too. A replay cannot do without it. */
  function isRecordId(field: Element): boolean {
    const name = attribute(field, "name") ?? "";
    if (!namesARecord(name, redactor) || closestAcross(field, privacy.regionSelector)) return false;
    const value = encodeURIComponent(valueOf(field));
    return location.href.includes(value) || Boolean(document.querySelector(`a[href*="${value}"]`));
  }

  function guardAll(scope: Root | Element | null): void {
    for (const field of scope?.querySelectorAll(FIELDS) ?? [])
      if (privacy.isPrivate(field)) guard(field, true);
  }

  function onFieldEvent(event: Event): void {
    const field = targetOf(event);
    if (!field || !matches(field, FIELDS)) return;
    // An app may reveal a password by swapping in a new text field.
    if (settings.consent.typed_values && event.type === "focusin" && redactor.secrets.has(valueOf(field))) {
      privacy.markPrivate(field);
    }
    if (event.type !== "focusin" || privacy.isPrivate(field)) guard(field, event.type !== "input");
  }

  const reveals = observeMutations((records) => {
    for (const { target, oldValue } of records) {
      // React sets the same type again at each render.
      if (oldValue?.toLowerCase() !== "password" || matches(target as Element, '[type="password" i]'))
        continue;
      privacy.markPrivate(target as Element);
      guard(target as Element, true);
    }
  });

  const blurCss = blurRules(privacy);
  return stopAll([
    () => reveals.disconnect(),
    () => blurs.forEach((animation) => animation.cancel()),
    () => echoes?.stop(),
    page.eachRoot((root) => {
      guardAll(root);
      reveals.observe(root, { subtree: true, attributeFilter: ["type"], attributeOldValue: true });
      return stopAll([
        ...(blurring ? [adoptStyles(root, blurCss, settings.options.nonce)] : []),
        ...["focusin", "input", "change"].map((type) => listen(root, type, onFieldEvent)),
        // Autofilled and hidden values raise no event, and are about to be sent.
        ...["click", "submit"].map((type) =>
          listen(root, type, (event) => {
            const target = targetOf(event);
            if (target) guardAll(closestAcross(target, "form"));
          }),
        ),
      ]);
    }),
  ]);
}

/**
 * A filter has one radius for all that it holds, and misses `display: contents` and the top layer. So the letters
 * of a region also give way to a shadow, which is inherited and grows with them.
 */
function blurRules({ selector, regionSelector }: PrivateElements): string {
  const region = `:is(${regionSelector})`;
  return `${region},:is(${selector}):not([type="password" i],:placeholder-shown){filter:${BLUR}!important}
${region},${region} *{-webkit-text-fill-color:transparent!important;text-shadow:0 0 1em gray!important}`;
}

function isTypedByHand(field: Element): boolean {
  return !isTag(field, "select") && holdsTypedValue(field);
}
