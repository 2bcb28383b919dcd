import { expect, test } from "vitest";
import { createTextRemover } from "./text-remover";

const R = "[redacted]";
const ADDRESS = "12 Quokka Street, Wombatville";

test.each([
  [
    ADDRESS,
    'failed {"street":"12 Quokka Street","town":"Wombatville"}',
    `failed {"${R}":"${R}","town":"${R}"}`,
  ],
  [ADDRESS, "searching for 12 Quok", `searching for ${R}`],
  [ADDRESS, "/ship/12-quokka-street-wombatville?n=12", `/ship/${R}?n=12`],
  [ADDRESS, "12 Quokka Street,\n     Wombatville!", `${R}!`],
  ["Jürgen Müller", "Dear J&uuml;rgen M&uuml;ller,", `Dear ${R},`],
  ["José Quokka", 'JOSE\u0301 "QUOKKA"', `${R}"`],
  ["山田太郎", "Ms山田太郎様", `Ms${R}様`],
  ["4155550173", "call (415) 555-0173 at 1415555", `call (${R} at 1415555`],
  ["jane@shop.test", "to=jane%40shop.test&at=shop.test", `to=${R}&at=shop.test`],
  ["Ann", "Ann and Annette", `${R} and Annette`],
])("%j leaves %j", (unwanted, text, expected) => {
  expect(createTextRemover(unwanted)({ text })).toEqual({ text: expected });
});

test("it leaves the keys of state and storage, and a body stays valid with its field names", () => {
  const event = {
    local: { [`draft:${ADDRESS}`]: "1" },
    state_changes: [{ after: { byAddress: { [ADDRESS]: 1 } } }],
    request_body: JSON.stringify({ street: "12 Quokka Street", count: 12 }),
  };
  expect(createTextRemover(ADDRESS)(event)).toEqual({
    local: { [`draft:${R}`]: "1" },
    state_changes: [{ after: { byAddress: { [R]: 1 } } }],
    request_body: JSON.stringify({ street: R, count: 12 }),
  });
});

test("the ordinary words of a sentence stay, and so a replay still finds its elements", () => {
  const events = [
    { type: "click", element: { selector: "main > #send", name: "Send" } },
    { type: "key", key: "Enter" },
  ];
  expect(createTextRemover("Please send it to the main door and press Enter at number 1207")(events)).toBe(
    events,
  );
});
