import fc from "fast-check";
import { expect, test } from "vitest";
import { click, request, sessionOf, thrown } from "../../../test/support/sessions";
import { toJsonFiles } from "./files";
import { eventsSchema, remarksSchema, sessionSchema } from "./schemas";

const text = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom('"]}\n', "\u2028", "\\", "\0"));
const t = fc.nat(1e7).map((ms) => ms / 1000);
const event = fc.oneof(
  fc.tuple(t, text).map((parts) => click(...parts)),
  fc.tuple(t, text, fc.integer({ min: -1, max: 599 })).map((parts) => request(...parts)),
  fc.tuple(t, text, fc.record({ args: fc.array(text) })).map((parts) => thrown(...parts)),
  fc.record({ type: fc.constant("from_a_later_version"), t, detail: text }),
);

test("a session reads back as it was written, with one event to a line", () => {
  fc.assert(
    fc.property(fc.array(event), fc.array(fc.record({ t, text })), text, (events, remarks, title) => {
      const session = sessionOf(events, { remarks, title });
      const files = toJsonFiles(session);
      const [info, eventList, remarkList] = ["session", "events", "remarks"].map((name) =>
        [...files[`${name}.json`]].join(""),
      );
      expect({
        info: sessionSchema.parse(JSON.parse(info)),
        events: eventsSchema.parse(JSON.parse(eventList)).events,
        remarks: remarksSchema.parse(JSON.parse(remarkList)).remarks,
      }).toEqual(session);
      expect(eventList.trim().split("\n")).toHaveLength(events.length + 2);
    }),
    { seed: 4, numRuns: 200 },
  );
});
