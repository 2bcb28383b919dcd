import { expect, test } from "vitest";
import { click, request, sessionOf } from "../../../../test/support/sessions";
import { toFragment } from "../parts/address";
import { toRows } from "../rows/rows";
import { addressOf, readPlace } from "./place";

const rows = toRows(
  sessionOf([
    click(1, "Print", { page_changed: false }),
    click(9, "Book"),
    request(9, "/api/tables", 200, { response_body: '{"guest":"Zoë"}' }),
  ]),
);
const read = (address) => readPlace(rows, new URLSearchParams(address));

test.each([
  ["", 0],
  ["t=3.5", 3.5],
  ["row=network-1", 9],
  ["tab=report&row=steps-2&t=0", 0],
  ["tab=console&filter=a+b&trouble=true&noise=true", 0],
])("the address #%s survives a reload", (address, t) => {
  expect(toFragment(addressOf(read(address), rows, t))).toBe(`#${address}`);
});

test("an address that leads nowhere opens the start", () => {
  expect(read("tab=constructor&row=wording-1")).toMatchObject({ tab: "steps" });
  expect(read("row=steps-99").selected).toBeUndefined();
});

test.each([
  ["t=1&find=dead click", rows.problems[0]],
  ["t=1&find=print", rows.steps[0]],
  ["t=9&find=zoe", rows.network[0]],
  ["find=checkout", undefined],
])("the search hit %s opens at its match", (address, row) => {
  expect(read(address).selected).toBe(row);
});
