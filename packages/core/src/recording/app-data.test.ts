import { expect, test } from "vitest";
import { request } from "../../../../test/support/sessions";
import { createRedactor } from "../../../redact/src/redactor";
import { createAppDataGuard } from "./app-data";

test("private text leaves a server's errors, whether the page shows it before or after them", () => {
  const failed = request(1, "/save", 500, {
    server: {
      errors: [{ message: "No record for Jane Quokka" }],
      requests: [{ method: "GET", url: "http://db.test/people?name=Jane%20Quokka", status: 404 }],
    },
    graphql: { operations: ["Save"], errors: ["Jane Quokka is locked"] },
  });
  const redactor = createRedactor();
  const rewritten = [];
  const guard = createAppDataGuard(
    { meta: { nextId: 1 }, put: (_kind, _id, event) => rewritten.push(event) },
    redactor,
  );
  guard.follow(1, guard.redact(failed, failed));

  redactor.privateText.remember("Jane Quokka");
  guard.reviseNow();
  const events = [...rewritten, guard.redact(failed, failed)];
  expect(events).toMatchObject(
    Array(2).fill({ server: { errors: [{ message: "No record for [redacted] [redacted]" }] } }),
  );
  expect(JSON.stringify(events)).not.toContain("Quokka");
});
