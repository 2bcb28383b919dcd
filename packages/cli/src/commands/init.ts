import { isSpeechInstalled } from "@showtell/library";
import { Option, type Command } from "commander";
import { findPlaywright, HOW_TO_INSTALL_PLAYWRIGHT } from "../browser/load-chromium";
import { AGENT_NAMES, type AgentName } from "../setup/agents";
import type { Step } from "../setup/step";
import { examples } from "../terminal/library-options";
import { addCommand, print, type CommonOptions } from "../terminal/output";

interface InitOptions extends CommonOptions {
  apply?: boolean;
  agent?: AgentName[];
}

type Outcome = Omit<Step, "content" | "isDone"> & { status: "done" | "applied" | "can_apply" | "manual" };

const LABELS = { done: "Already done", applied: "Applied", can_apply: "To do", manual: "To do by hand" };

export function addInit(program: Command): void {
  addCommand(program, "init", "Print or apply the set-up for the project in this folder")
    .option("--apply", "make the edits that are safe, and print the rest")
    .addOption(
      new Option(
        "--agent <names...>",
        "the agents to set up (default: those that the project uses, or else all)",
      ).choices(AGENT_NAMES),
    )
    .addHelpText("after", examples("init", "init --apply --agent claude cursor"))
    .action(async (options: InitOptions) => {
      const { applyStep, planSetup } = await import("../setup/plan");
      const { framework, app, optional, agents, skills } = planSetup(options.dir, options.agent);
      const steps = [...app, ...agents, ...skills, ...optional].map(
        ({ content, isDone, ...step }): Outcome => {
          if (isDone) return { ...step, status: "done" };
          if (content === undefined || !step.file) return { ...step, status: "manual" };
          if (options.apply) applyStep(step.file, content);
          return { ...step, status: options.apply ? "applied" : "can_apply" };
        },
      );
      print(options, { framework, steps }, () => toText(framework, steps));
    });
}

function toText(framework: string, steps: Outcome[]): string {
  const paragraphs = steps.map(({ status, title, file, instructions }) => {
    const heading = `${LABELS[status]}: ${title}${file ? ` (${file})` : ""}`;
    return status === "done" || status === "applied"
      ? heading
      : `${heading}\n${instructions.replace(/^(?=.)/gm, "    ")}`;
  });
  if (steps.some(({ status }) => status === "can_apply"))
    paragraphs.push('`npx showtell init --apply` makes the edits that are marked "To do".');
  else if (steps.some(({ status }) => status === "applied"))
    paragraphs.push("Restart the dev server and your agent, then press Record in the app.");
  if (!findPlaywright())
    paragraphs.push(`\`verify\` needs Playwright to prove a fix. ${HOW_TO_INSTALL_PLAYWRIGHT}`);
  if (!isSpeechInstalled())
    paragraphs.push(
      "For your agent to get what you say, run `npx showtell transcribe --install`. It fetches 57 MB once, and no audio leaves this machine.",
    );
  return [`This is a ${framework} project.`, ...paragraphs].join("\n\n");
}
