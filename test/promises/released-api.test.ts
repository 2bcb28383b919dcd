// Each release's report is frozen in released-api/. `vitest -u` rewrites only the current one, so it cannot hide a removal.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";

const read = (path) => readFileSync(join(import.meta.dirname, path), "utf8");

/** One entry for each thing that a program may rely on: an export, a member, a choice in a union, a flag, a parameter. */
function promisesIn(report) {
  let [section, owner] = ["", ""];
  return report.split("\n").flatMap((line) => {
    if (line.startsWith("# ")) section = line;
    if (!line || line === section) return [];
    if (/^\w/.test(line)) owner = /^(?:interface |type |function |const )?[\w/-]+/.exec(line)[0];
    if (section === "# Exports") return line.split(/[:,] /).map((name) => `${owner} exports ${name}`);
    const choices = line.match(/"\w[^"]*"(?= \|)|(?<=\| )"\w[^"]*"/g) ?? [];
    const shape = line.trim().replace(/"[^"]*"(?: \| "[^"]*")+|(?<=\| )"[^"]*"/g, "choices");
    // A tool's parameter may become optional, and not the other way round.
    const relaxed = section === "# MCP tools" ? [shape.replace("?:", ":")] : [];
    // So may a command's argument, and a type may gain optional members.
    if (section === "# Commands") relaxed.push(shape.replace("[session]", "<session>"));
    relaxed.push(shape.replace(/ & Partial<\w+>;$/, ";"));
    return [shape, ...relaxed, ...choices].map((promise) => `${owner}: ${promise}`);
  });
}

function broken(released, current) {
  const kept = new Set(promisesIn(current));
  return promisesIn(released).filter((promise) => !kept.has(promise));
}

test.each(readdirSync(join(import.meta.dirname, "released-api")))(
  "all of the API in %s is still there",
  (name) => expect(broken(read(`released-api/${name}`), read("api-report.txt"))).toEqual([]),
);

test.each([
  ["an export", " createRecorder,", ""],
  ["an option", "    forceEnable?: boolean;\n", ""],
  ["a choice", ' | "reviewing"', ""],
  ["an optional argument", "show [options] [session]", "show [options] <session>"],
  ["a whole translation", "& CompanionLabels;", "& CompanionLabels & LaterLabels;"],
  ["a lone choice", 'boolean | "vendor"', 'boolean | "other"'],
  ["a flag", "    --mock\n", ""],
  ["an optional parameter", "    failed?: boolean", "    failed: boolean"],
])("the loss of %s is noticed", (_what, from, to) => {
  const report = read("released-api/1.0.0.txt");
  expect(broken(report, report.replace(from, to))).not.toEqual([]);
});
