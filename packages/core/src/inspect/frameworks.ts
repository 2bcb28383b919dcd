import type { SessionInfo } from "@showtell/format";
import { currentStore } from "../config/store";

interface Traces {
  next?: { version?: string };
  __svelte?: { v?: Set<string> };
  useNuxtApp?: unknown;
}

/** From the adapters that are mounted, and from what frameworks leave on the page. */
export function detectFrameworks(): SessionInfo["frameworks"] {
  const found = new Map<string, string | null>();
  const { next, __svelte, useNuxtApp } = window as Traces;
  for (const element of document.querySelectorAll("html,body,body > *")) {
    if (Object.keys(element).some((key) => key.startsWith("__react"))) found.set("react", null);
    const app = (element as { __vue_app__?: { version: string } }).__vue_app__;
    if (app) found.set("vue", app.version);
  }
  if (__svelte) found.set("svelte", [...(__svelte.v ?? [])][0] ?? null);
  if (next?.version) found.set("next", next.version);
  if (useNuxtApp) found.set("nuxt", null);
  for (const { framework } of currentStore()?.mounts ?? []) if (framework) found.set(...framework);
  return [...found].map(([name, version]) => ({ name, version }));
}

export interface VueApp {
  config: { globalProperties: Record<string, unknown> };
  _container: Element;
  _context: { provides: Record<string | symbol, unknown> };
}

export function vueApps(): VueApp[] {
  return [...document.querySelectorAll("[data-v-app],body > *")].flatMap(
    (element) => (element as { __vue_app__?: VueApp }).__vue_app__ ?? [],
  );
}
