import type { Verdict } from "@showtell/format";
import { isUnmet } from "../checks/remark-styles";
import { code } from "../text/markdown";
import type { Findings } from "./findings";

interface Rule {
  says: string;
  otherwise: Exclude<Verdict, "fixed">;
  /** A sentence for each way in which it is broken. */
  objections(findings: Findings): (string | false | undefined)[];
}

export interface Decision {
  verdict: Verdict;
  /** Those that held, and then the one that did not, with its reasons. */
  rules: { rule: string; held: boolean; reasons?: string[] }[];
}

/** `fixed` needs every rule. The first that is broken gives the verdict. */
const RULES: Rule[] = [
  {
    says: "The baseline reproduces the bug.",
    otherwise: "incomplete",
    objections: ({ reproduction }) => reproduction.missing,
  },
  {
    says: "As far as can be seen, the server's data, if the replay needed it, was as in the recording.",
    otherwise: "incomplete",
    objections: ({ changedData }) => [changedData],
  },
  {
    says: "Each check that failed in the baseline has changed, no expectation fails, and there is no new problem.",
    otherwise: "not_fixed",
    // Whatever went wrong after a request that nobody answered says nothing of the code.
    objections: ({ problems, remarks, expectations, unanswered }) =>
      unanswered.length
        ? []
        : [
            ...problems.recorded.map(
              ({ number, outcome }) => outcome === "remains" && `problem ${number} is still there`,
            ),
            ...remarks.map(
              ({ number, outcome }) =>
                isUnmet(outcome) &&
                `remark ${number} is ${outcome === "unchanged" ? "unchanged" : "not met"}`,
            ),
            ...expectations.map(
              ({ expectation, outcome }) =>
                outcome === "unmet" && `${code(JSON.stringify(expectation), 120)} does not hold`,
            ),
            problems.added.length > 0 && "there is a new problem",
          ],
  },
  {
    says: "Every step ran, except one that only the bug made possible.",
    otherwise: "incomplete",
    objections: ({ failure, problems, expectations, unanswered }) => [
      ...unanswered.map((request) => `neither the session nor a server answers ${code(request)}`),
      failure && `${failure.step} could not be done`,
      ...problems.recorded.map(
        ({ number, outcome }) => outcome === "not_checked" && `problem ${number} was not checked`,
      ),
      expectations.some(({ outcome }) => outcome === "not_checked") && "an expectation was not checked",
    ],
  },
  {
    says: "The error is not merely caught, the failed request not merely dropped, the element not merely hidden.",
    otherwise: "not_fixed",
    objections: ({ problems, remarks }) => [
      ...problems.recorded.map(({ number, concealed }) => concealed && `problem ${number}: ${concealed}`),
      ...remarks.map(({ number, concealed }) => concealed && `remark ${number}: ${concealed}`),
    ],
  },
  {
    says: "The code differs from the baseline's.",
    otherwise: "needs_look",
    objections: ({ changed, problems }) =>
      changed.page === false && !changed.server
        ? [
            "no code has changed, so whatever differs is the data or the server. If you changed a server elsewhere, add --live",
          ]
        : problems.recorded.map(
            ({ number, isServersDoing }) =>
              isServersDoing &&
              changed.server === false &&
              `the request of problem ${number} now succeeds, though neither it nor the server's code has changed`,
          ),
  },
  {
    says: "If the person has answered a run, they said yes, and the result is still the one that they saw.",
    otherwise: "needs_look",
    objections: ({ approval }) =>
      approval?.isRight === false
        ? [
            `the person said "Not yet"${approval.text && `: ${code(approval.text, 400)}`}. Only their yes ends that`,
          ]
        : (approval?.differences.map((difference) => `since the person's yes, ${difference}`) ?? []),
  },
  {
    says: "Something says what is right: an expectation, an approval, a measurable remark, or a failed step that now has an effect.",
    otherwise: "needs_look",
    objections({ problems, remarks, expectations, doubts, approval }) {
      const unseen = problems.recorded.map(
        ({ number, outcome }) =>
          outcome === "mocked" && `only the live server can show whether problem ${number} is gone`,
      );
      if (approval) return unseen;
      const isExpected = expectations.some(({ outcome }) => outcome === "met");
      const isShown =
        problems.recorded.some(({ hasEffect }) => hasEffect) ||
        remarks.some(({ outcome }) => outcome === "as_asked");
      return [
        ...unseen,
        ...remarks.map(
          ({ number, outcome }) =>
            /^(?:needs_look|not_found)$/.test(outcome) && `remark ${number} does not say what is right`,
        ),
        ...remarks.map(({ number, doubt }) => doubt && `remark ${number} may only look repaired: ${doubt}`),
        ...(isExpected
          ? []
          : isShown
            ? doubts
            : ["nothing that failed in the baseline is known to be right now"]),
      ];
    },
  },
  {
    says: "Every other write and effect of the baseline is still there, or an expectation or approval covers its change.",
    otherwise: "needs_look",
    objections: ({ otherChanges, approval }) => (approval ? [] : otherChanges),
  },
];

export function decide(findings: Findings): Decision {
  const rules: Decision["rules"] = [];
  for (const { says, otherwise, objections } of RULES) {
    const reasons = objections(findings).filter((reason) => typeof reason === "string");
    if (reasons.length)
      return { verdict: otherwise, rules: [...rules, { rule: says, held: false, reasons }] };
    rules.push({ rule: says, held: true });
  }
  return { verdict: "fixed", rules };
}
