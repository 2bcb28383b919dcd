import { expect, test } from "vitest";
import { click, element, sessionOf } from "../../../../test/support/sessions";
import { buildReport } from "../report/report";
import { withTranscript } from "./transcript";

const attention = (kind, t, end_t, name) => ({
  type: "attention",
  kind,
  t,
  end_t,
  elements: [element(name)],
});

test("late words are tied to what was rested on or picked, with its values, also when they are made again", () => {
  const session = sessionOf([
    click(1, "Pay"),
    attention("dwell", 10, 14, "Total"),
    attention("pointing", 20, 25, "Tax"),
  ]);
  const rested = session.events[1];
  const values = [{ kind: "prop", owner: "Cart", path: "total", value: 41 }];
  session.events.push({
    type: "element_values",
    id: 99,
    t: 10,
    remark_id: rested.id,
    selector: rested.elements[0].selector,
    values,
  });
  const cues = [
    { start: 1.2, end: 2, text: "this does nothing" },
    { start: 11, end: 12, text: "this is wrong" },
    { start: 21, end: 22, text: "far too high" },
  ];
  const once = withTranscript(session, cues);
  const twice = withTranscript(once, cues);
  for (const result of [once, twice]) {
    expect(result.remarks.map(({ elements, bound_by }) => [elements[0].name, bound_by])).toEqual([
      ["Pay", "action"],
      ["Total", "dwell"],
      ["Tax", "pointing"],
    ]);
    expect(buildReport(result)).toContain("props of Cart: `total: 41`");
  }
  expect(twice.events).toHaveLength(once.events.length);
});
