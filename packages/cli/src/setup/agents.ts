import { firstFile, readText } from "./project";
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
  configure(text: string, server: Server): Config;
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

/** With no `names`, the agents that the project shows signs of, or else all. */
function chooseAgents(names?: AgentName[]): readonly AgentName[] {
  const used = AGENT_NAMES.filter((name) => firstFile(AGENTS[name].signs));
  return names ?? (used.length ? used : AGENT_NAMES);
}

export function agentSteps(dir: string, names?: AgentName[]): Step[] {
  const server = { command: "npx", args: ["showtell", "mcp", "--dir", dir] };
  return chooseAgents(names).map((id) => {
    const { title, file, configure } = AGENTS[id];
    return { id, title: `the MCP server for ${title}`, file, ...configure(readText(file) ?? "", server) };
  });
}

/** A skill that is there is left alone, since the team may have edited it. */
export function skillSteps(dir: string, names?: AgentName[]): Step[] {
  return chooseAgents(names).map((id) => {
    const file = `${AGENTS[id].skills}/showtell/SKILL.md`;
    return {
      id: `${id}-skill`,
      title: "a skill that teaches the agent to fix and verify",
      file,
      isDone: readText(file) !== undefined,
      instructions: "Read the report, reproduce with verify, fix, verify again, keep the test, and reply.",
      content: skillText(dir),
    };
  });
}

function inJson(text: string, showtell: Server): Config {
  const instructions = JSON.stringify({ mcpServers: { showtell } });
  const isDone = /"showtell(?:@[^"]*)?"/.test(text);
  try {
    const config = JSON.parse(text.trim() || "{}");
    if (!isRecord(config) || !isRecord(config.mcpServers ?? {})) return { isDone, instructions };
    const merged = { ...config, mcpServers: { ...Object(config.mcpServers), showtell } };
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

function inToml(text: string, { command, args }: Server): Config {
  const list = (items: string[]): string => `[${items.map((item) => JSON.stringify(item)).join(", ")}]`;
  const variables = `env_vars = ${list(CODEX_VARIABLES)}`;
  const instructions = [
    "[mcp_servers.showtell]",
    `command = "${command}"`,
    `args = ${list(args)}`,
    variables,
    `tool_timeout_sec = ${CODEX_TIMEOUT_SECONDS}`,
  ].join("\n");
  const table = /^\[mcp_servers\.showtell\].*(?:\r?\n(?!\s*\[).*)*/m.exec(text)?.[0];
  if (table && !/^\s*env_vars\s*=/m.test(table)) {
    const content = text.replace(/^\[mcp_servers\.showtell\].*/m, (heading) => `${heading}\n${variables}`);
    return { isDone: false, instructions, content };
  }
  // An inline table cannot be added to.
  const isClosed = /^\s*["']?mcp_servers["']?\s*=/m.test(text);
  return {
    isDone: /^[^#\n]*(?:mcp_servers\.showtell\b|["']showtell["']|\bshowtell\s*[=.])/m.test(text),
    instructions,
    content: isClosed ? undefined : `${text.trim() ? `${text.trimEnd()}\n\n` : ""}${instructions}\n`,
  };
}
