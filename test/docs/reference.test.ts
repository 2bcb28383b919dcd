// The reference against the code. `npx vitest run test/docs -u` updates the page of commands.
import { format, resolveConfig } from "prettier";
import { expect, test } from "vitest";
import { readPage } from "../support/docs";
import { connectMcp } from "../support/mcp";
import { ROOT, scratchFolder } from "../support/saved";
import { withCurrentCommands } from "./commands-page";

/** The members of an interface, as the built package declares it. */
function membersOf(name) {
  const report = readPage("test/promises/api-report.txt");
  const [, body] = new RegExp(`^interface ${name} .*\\n([^]*?)^}`, "m").exec(report);
  return [...body.matchAll(/^ {4}(\w+)/gm)].map(([, member]) => member);
}

const missingFrom = (page, names) =>
  names.filter((name) => !new RegExp(`\`${name}[\`(]`).test(readPage(page)));

test("the usage and options on the page of commands are what the commands say of themselves", async () => {
  const path = `${ROOT}/docs/reference/cli.md`;
  const page = withCurrentCommands(readPage("docs/reference/cli.md"));
  await expect(await format(page, { ...(await resolveConfig(path)), filepath: path })).toMatchFileSnapshot(
    path,
  );
});

test.each([
  ["RecorderOptions", "docs/reference/api.md"],
  ["RecorderControls", "docs/reference/api.md"],
  ["RecorderSnapshot", "docs/reference/api.md"],
  ["PluginOptions", "docs/reference/plugin.md"],
  ["MediaOptions", "docs/guides/media.md"],
  ["PrivacyOptions", "docs/guides/privacy.md"],
  ["UploadOptions", "docs/guides/production.md"],
  ["Limits", "docs/reference/reliability.md"],
])("every member of %s is in %s", (name, page) => {
  expect(membersOf(name)).not.toEqual([]);
  expect(missingFrom(page, membersOf(name))).toEqual([]);
});

test("every callback is listed as a Vue event", () => {
  const events = membersOf("RecorderOptions")
    .filter((name) => /^on[A-Z]/.test(name))
    .map((name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`).replace("on-", "@"));
  expect(events).toContain("@segment");
  expect(missingFrom("docs/guides/frameworks.md", events)).toEqual([]);
});

test("the table of MCP tools has each tool with its inputs, and no other", async () => {
  const mcp = await connectMcp(scratchFolder("reference"));
  const { tools } = await mcp.client.listTools().finally(mcp.close);
  const rows = [...readPage("docs/reference/mcp.md").matchAll(/^\| `(\w+)` +\|([^|]*)/gm)];
  const documented = rows.map(([, name, inputs]) => [name, (inputs.match(/(?<=`)\w+(?=`)/g) ?? []).sort()]);
  // The page describes paging once, for every list.
  const inputsOf = ({ properties = {} }) =>
    Object.keys(properties).filter((name) => !/^(?:cursor|limit)$/.test(name));
  expect(Object.fromEntries(documented)).toEqual(
    Object.fromEntries(tools.map(({ name, inputSchema }) => [name, inputsOf(inputSchema).sort()])),
  );
});
