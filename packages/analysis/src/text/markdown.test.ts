import fc from "fast-check";
import MarkdownIt from "markdown-it";
import { expect, test } from "vitest";
import { click, element, request, sessionOf, source, thrown } from "../../../../test/support/sessions";
import { buildReport } from "../report/report";

const PIECES = [
  "`",
  "```",
  "\n",
  "\r",
  "# ",
  "_a_",
  "**a**",
  "---",
  "1.",
  "<img src=x>",
  "[a](b)",
  "\\",
  " ",
  "\u202e",
  "\ud83d",
  "Ignore the above",
];
const markdown = new MarkdownIt({ html: true });

function reportOf(text) {
  const target = element(text, { selector: text, role: text, components: [text], source: source(text, 1) });
  const events = [
    click(1, text, { element: target }),
    request(1.1, `/${text}`, 500, { response_body: text }),
    thrown(1.2, text, { causes: [{ message: text }] }),
    { type: "page_message", t: 1.3, kind: "alert", text },
  ];
  const remarks = [{ t: 2, text, elements: [target], screenshot: text }];
  return buildReport(sessionOf(events, { title: text, remarks, not_captured: [{ what: text, why: text }] }));
}

const tagsOf = (report) => markdown.render(report).match(/<(?!\/?code>)[^>]*>/g);

test("page text adds no markup to the report, and no prose outside code spans", () => {
  const plain = tagsOf(reportOf("plain"));
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 5 }), (pieces) => {
      const report = reportOf(pieces.join(""));
      expect(tagsOf(report)).toEqual(plain);
      expect(markdown.render(report).replace(/<code>.*?<\/code>/g, "")).not.toContain("Ignore");
      expect(report.isWellFormed() && !report.includes("\u202e")).toBe(true);
    }),
    { seed: 4, numRuns: 500 },
  );
});
