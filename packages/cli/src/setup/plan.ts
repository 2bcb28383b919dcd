import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { agentSteps, skillSteps, type AgentName } from "./agents";
import { dataSteps } from "./data";
import { pluginSteps } from "./plugin";
import { detectProject, existsUpwards, readText, type Framework, type Project } from "./project";
import { recorderStep } from "./recorder";
import { findRepository } from "./repository";
import type { Step } from "./step";

const INSTALLERS = { "pnpm-lock.yaml": "pnpm add", "yarn.lock": "yarn add", "bun.lock": "bun add" };

/** What the project in the working directory needs. It changes nothing. */
export function planSetup(
  dir: string,
  agents?: AgentName[],
): { framework: Framework; app: Step[]; optional: Step[]; agents: Step[]; skills: Step[] } {
  const project = detectProject();
  const repository = findRepository();
  const plugin = pluginSteps(project);
  return {
    framework: project.framework,
    app: [packageStep(project), recorderStep(project, plugin.length > 0), ...plugin],
    optional: dataSteps(plugin[0]),
    agents: agentSteps(dir, repository, agents),
    skills: skillSteps(dir, repository, agents),
  };
}

/** A file that has Windows line endings keeps them. */
export function applyStep(file: string, content: string): void {
  const isCrLf = readText(file)?.includes("\r\n");
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, isCrLf ? content.replace(/\r?\n/g, "\r\n") : content);
}

function packageStep({ dependencies }: Project): Step {
  const installer = Object.entries(INSTALLERS).find(([lockFile]) => existsUpwards(lockFile))?.[1];
  return {
    id: "package",
    title: "the showtell package",
    // Yarn's Plug'n'Play has no node_modules to look in.
    isDone:
      existsUpwards("node_modules/showtell") || ("showtell" in dependencies && existsUpwards(".pnp.cjs")),
    instructions: `${installer ?? "npm install"} showtell`,
  };
}
