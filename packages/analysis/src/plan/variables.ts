import type { ElementInfo } from "@showtell/format";
import { standInFor, type StandIn } from "./stand-ins";
import { BASE_URL_VARIABLE } from "./variable-names";

/** An environment variable that gives what was not recorded. Without it the stand-in is used, if there is one. */
export interface Variable {
  variable: string;
  /** The variable's name in showtell 1.0, where that differs. The old name is still read. */
  formerly?: string;
  standIn?: StandIn;
}

export type Value = { text: string } | Variable;

export interface Variables {
  /** Gives a field the same variable each time, and two fields with the same name different variables. */
  of(element: ElementInfo, shape?: string): Value;
  named(key: string, label: string): Value;
}

export function createVariables(): Variables {
  const [current, former] = [createNames(), createNames()];
  const given = new Set<string>();

  return {
    named: (key, label) => ({ variable: current(key, label) }),
    of(element, shape) {
      const { within, selector, name, id, caption, field, tag } = element;
      const labels = [name, caption, field?.name, field?.autocomplete?.replace(/^o(?:n|ff)$/, "")];
      const label = [...labels, id?.replace(/.*\d.*/, ""), field?.type].find((text) => text && wordsOf(text));
      const place = JSON.stringify([within, selector, name]);
      const variable = current(
        JSON.stringify([place, caption, field?.name, field?.autocomplete]),
        label ?? "",
      );
      const formerly = former(place, name ?? id ?? "");
      const isTyped = tag !== "select" && field?.type !== "file";
      // An old name that is now another field's must not fill this one too.
      const isFree = !given.has(formerly) && formerly !== variable;
      given.add(variable);
      return {
        variable,
        ...(isFree && { formerly }),
        ...(isTyped && { standIn: standInFor(element, shape) }),
      };
    },
  };
}

/** Gives each key a name of its own. */
function createNames(): (key: string, label: string) => string {
  const names = new Map<string, string>();
  const counts = new Map<string, number>();
  const taken = new Set([BASE_URL_VARIABLE]);

  return (key, label) => {
    if (!names.has(key)) {
      const base = `SHOWTELL_${wordsOf(label)?.slice(0, 4).join("_") ?? "VALUE"}`;
      let [name, count] = [base, counts.get(base) ?? 1];
      while (taken.has(name)) name = `${base}_${++count}`;
      counts.set(base, count);
      taken.add(name);
      names.set(key, name);
    }
    return names.get(key)!;
  };
}

function wordsOf(label: string): string[] | null {
  return label
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toUpperCase()
    .match(/[A-Z\d]+/g);
}
