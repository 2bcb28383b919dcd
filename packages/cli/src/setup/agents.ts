import { isAbsolute, posix, resolve, sep } from "node:path";
import { firstFile, readText } from "./project";
import type { Repository } from "./repository";
import { skillText } from "./skill";
import type { Step } from "./step";

export const AGENT_NAMES = ["claude", "cursor", "codex"] as const;
export type AgentName = (typeof AGENT_NAMES)[number];

type Server = { command: string; args: string[] };
type Config = Pick<Step, "isDone" | "instructions" | "content">;

interface Agent {
  title: string;
  file: string;
  /** Where the agent looks for a project's skills. */
  skills: string;
  /** Files that show that the project uses this agent. */
  signs: string[];
  configure(text: string, server: Server, name: string): Config;
}

/**
 * Codex passes a server little more than HOME and PATH, unless it is told to.
 * https://developers.openai.com/codex/mcp/
 */
const CODEX_VARIABLES = [
  "CHROMIUM_PATH",
  "XDG_STATE_HOME",
  "XDG_CACHE_HOME",
  "SHOWTELL_PASSWORD",
  "SHOWTELL_EMAIL",
  "SHOWTELL_USERNAME",
  "SHOWTELL_PROMPT",
];
/** Codex's default of 60 seconds is too short to replay a long session twice. */
const CODEX_TIMEOUT_SECONDS = 300;

const AGENTS: Record<AgentName, Agent> = {
  claude: {
    title: "Claude Code",
    file: ".mcp.json",
    skills: ".claude/skills",
    signs: [".mcp.json", ".claude", "CLAUDE.md"],
    configure: inJson,
  },
  cursor: {
    title: "Cursor",
    file: ".cursor/mcp.json",
    skills: ".cursor/skills",
    signs: [".cursor", ".cursorrules"],
    configure: inJson,
  },
  codex: {
    title: "Codex, once it trusts the project",
    file: ".codex/config.toml",
    skills: ".agents/skills",
    signs: [".codex"],
    configure: inToml,
  },
};

/** With no `names`, the agents that the app or its repository shows signs of, or else all. */
function chooseAgents({ root }: Repository, names?: AgentName[]): readonly AgentName[] {
  const used = AGENT_NAMES.filter((name) =>
    firstFile(AGENTS[name].signs.flatMap((sign) => [sign, posix.join(root, sign)])),
  );
  return names ?? (used.length ? used : AGENT_NAMES);
}

export function agentSteps(dir: string, repository: Repository, names?: AgentName[]): Step[] {
  const { root, app } = repository;
  // The package may be installed only in the app, where npx would not look from the root.
  const args = [...(app ? ["--prefix", app] : []), "showtell", "mcp", "--dir", fromRoot(dir, app)];
  return chooseAgents(repository, names).map((id) => {
    const { title, configure } = AGENTS[id];
    const file = posix.join(root, AGENTS[id].file);
    const config = configure(readText(file) ?? "", { command: "npx", args }, nameFor(id, dir, repository));
    return { id, title: `the MCP server for ${title}`, file, ...config };
  });
}

/** A skill that is there is left alone, since the team may have edited it. */
export function skillSteps(dir: string, repository: Repository, names?: AgentName[]): Step[] {
  const { root, app } = repository;
  return chooseAgents(repository, names).map((id) => {
    const name = nameFor(id, dir, repository);
    const file = posix.join(root, AGENTS[id].skills, name, "SKILL.md");
    return {
      id: `${id}-skill`,
      title: "a skill that teaches the agent to fix and verify",
      file,
      isDone: readText(file) !== undefined,
      instructions: "Read the report, reproduce with verify, fix, verify again, keep the test, and reply.",
      content: skillText(fromRoot(dir, app), app, name),
    };
  });
}

function fromRoot(dir: string, app: string): string {
  return app && !isAbsolute(dir) ? posix.join(app, dir.replaceAll(sep, "/")) : dir;
}

/** The name of this app's server and skill: `showtell`, unless another app of the repository has taken that. */
function nameFor(agent: AgentName, dir: string, { root, app }: Repository): string {
  if (!app) return "showtell";
  const text = readText(posix.join(root, AGENTS[agent].file)) ?? "";
  const ownName = `showtell-${app.toLowerCase().replace(/[^a-z\d]+/g, "-")}`;
  if (new RegExp(`${ownName}["\\]]`).test(text)) return ownName;
  const path = fromRoot(dir, app);
  const servesThisApp = [path, `./${path}`, resolve(dir)].some((one) => text.includes(JSON.stringify(one)));
  return /\bshowtell\b/.test(text) && !servesThisApp ? ownName : "showtell";
}

function inJson(text: string, server: Server, name: string): Config {
  const instructions = JSON.stringify({ mcpServers: { [name]: server } });
  const isDone = new RegExp(`"${name}(?:@[^"]*)?"`).test(text);
  try {
    const config = JSON.parse(text.trim() || "{}");
    if (!isRecord(config) || !isRecord(config.mcpServers ?? {})) return { isDone, instructions };
    const merged = { ...config, mcpServers: { ...Object(config.mcpServers), [name]: server } };
    return {
      isDone,
      instructions,
      content: `${JSON.stringify(merged, null, /^[ \t]+/m.exec(text)?.[0] ?? 2)}\n`,
    };
  } catch {
    // The file is not plain JSON. It may have comments, which a rewrite would lose, so it is left to the person.
    return { isDone, instructions };
  }
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function inToml(text: string, { command, args }: Server, name: string): Config {
  const list = (items: string[]): string => `[${items.map((item) => JSON.stringify(item)).join(", ")}]`;
  const variables = `env_vars = ${list(CODEX_VARIABLES)}`;
  const instructions = [
    `[mcp_servers.${name}]`,
    `command = "${command}"`,
    `args = ${list(args)}`,
    variables,
    `tool_timeout_sec = ${CODEX_TIMEOUT_SECONDS}`,
  ].join("\n");
  const heading = String.raw`^\[mcp_servers\.${name}\].*`;
  const table = new RegExp(String.raw`${heading}(?:\r?\n(?!\s*\[).*)*`, "m").exec(text)?.[0];
  if (table && !/^\s*env_vars\s*=/m.test(table)) {
    const content = text.replace(new RegExp(heading, "m"), (line) => `${line}\n${variables}`);
    return { isDone: false, instructions, content };
  }
  // An inline table cannot be added to.
  const isClosed = /^\s*["']?mcp_servers["']?\s*=/m.test(text);
  return {
    isDone: new RegExp(
      String.raw`^[^#\n]*(?:mcp_servers\.${name}(?![\w-])|["']${name}["']|\b${name}\s*[=.])`,
      "m",
    ).test(text),
    instructions,
    content: isClosed ? undefined : `${text.trim() ? `${text.trimEnd()}\n\n` : ""}${instructions}\n`,
  };
}
