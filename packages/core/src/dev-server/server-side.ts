import { SERVER_SIDE_HEADER, type ServerQuestion, type ServerSide } from "@showtell/format";
import { handOffUrl } from "../config/hand-off";
import { askDevServer } from "./ask";

/** An answer for each question. A server that cannot tell gives none, and the session does without. */
export async function askServerSide(questions: ServerQuestion[]): Promise<(ServerSide | null)[]> {
  const request = { method: "PUT", headers: { [SERVER_SIDE_HEADER]: "1" }, body: JSON.stringify(questions) };
  const answers = await askDevServer(request).catch(() => undefined);
  return Array.isArray(answers) ? answers : [];
}

/** Whether the page is one of SvelteKit, Next, Nuxt or React Router, whose dev server runs the app's code too. */
export function hasServerSide(): boolean {
  const marks = ["__sveltekit_dev", "next", "useNuxtApp", "__reactRouterContext"];
  return Boolean(handOffUrl()) && marks.some((name) => name in window);
}
