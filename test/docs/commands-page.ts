// The usage lines and lists of options come from the code. The page's other text is written by hand, and kept.
import { Command } from "commander";
import { COMMANDS } from "../../packages/cli/src/commands";

const SHARED_TITLE = "Shared options";
const SHARED_FLAGS = ["--dir", "--json", "--sources", "--allow-host", "--storage-state"];
const GENERATED = /^(?:- `--|`[a-z]+(?: [[<].*)?`: )/;

const program = new Command("showtell");
for (const register of COMMANDS) register(program);

const code = (text) => `\`${text}\``;
const namesOf = (commands) => commands.map((command) => code(command.name())).join(", ");
const describe = (option) =>
  `- ${code(option.flags)}: ${program.createHelp().optionDescription(option).replaceAll("*", "\\*")}`;

function describeShared(flag) {
  const optionOf = ({ options }) => options.find(({ long }) => long === flag);
  const having = program.commands.filter(optionOf);
  const lacking = program.commands.filter((command) => !optionOf(command));
  const where =
    lacking.length > 1 ? namesOf(having) : `every command${lacking.length ? ` but ${namesOf(lacking)}` : ""}`;
  return `${describe(optionOf(having[0]))}. It applies to ${where}.`;
}

function describeCommand(command) {
  const usage = `${command.name()} ${command.usage().replace("[options]", "").trim()}`.trim();
  const options = command.options.filter(({ long }) => !SHARED_FLAGS.includes(long));
  return [`${code(usage)}: ${command.description()}.`, options.map(describe).join("\n")];
}

export function withCurrentCommands(page) {
  const [introduction, ...sections] = page.split(/^## /m).map((section) => section.trim().split("\n\n"));
  const written = new Map(
    sections.map(([title, ...paragraphs]) => [title, paragraphs.filter((text) => !GENERATED.test(text))]),
  );
  const generated = new Map([
    [SHARED_TITLE, [SHARED_FLAGS.map(describeShared).join("\n")]],
    ...program.commands.map((command) => [command.name(), describeCommand(command)]),
  ]);
  const titles = new Set([...generated.keys(), ...written.keys()]);
  const sectionOf = (title) => [
    `## ${title}`,
    ...(generated.get(title) ?? []),
    ...(written.get(title) ?? []),
  ];
  return [...introduction, ...[...titles].flatMap(sectionOf)].join("\n\n");
}
