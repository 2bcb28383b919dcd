import type { Proof } from "@showtell/format";

const WORDS: Record<Proof["outcome"], string> = {
  proved: "Proved: a replay on the present code shows that it is fixed.",
  never_verified: "Not proved: it was never verified.",
  needs_look: "Not proved: the last verdict was “needs a look”.",
  not_fixed: "Not proved: the last verdict was “not fixed”.",
  incomplete: "Not proved: the last verdict was “incomplete”.",
  code_changed: "Not proved: the code has changed since it was verified.",
  code_unknown: "Not proved: it is not known whether the code that was verified is the present code.",
};

export function describeProof({ outcome }: Proof): string {
  return WORDS[outcome];
}
