import { messageOf } from "@showtell/core/platform";
import { button } from "../components/controls";
import type { ViewContext } from "../components/view";
import { h } from "../dom/h";

/** Lets the person choose a saved zip, and says why if it cannot be opened. */
export function zipChooser({ engine, say }: ViewContext): HTMLElement {
  const problem = h("p", { role: "alert" });

  async function onchange(): Promise<void> {
    const [file] = input.files!;
    input.value = problem.textContent = "";
    if (!file) return;
    await engine.reopen(file).catch((error: unknown) => {
      problem.textContent = say("openFailed", { name: file.name, why: messageOf(error) });
      problem.scrollIntoView({ block: "nearest" });
    });
  }

  const input = h("input", { type: "file", accept: ".zip,application/zip", hidden: true, onchange });
  return h(
    "div",
    { class: "reopen" },
    button(say("openSaved"), () => input.click()),
    input,
    problem,
  );
}
