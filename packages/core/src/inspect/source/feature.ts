import type { ElementInfo, Source } from "@showtell/format";
import { findColumn, type Column } from "./columns";
import { definitionOf, readWritten, type Written } from "./definitions";
import { handlerOf, withoutHandlers } from "./handlers";
import type { Use } from "./locate";
import { bracketedAt, offsetOf, positionAt, tagAt, type Tag } from "./snippets";

interface Site extends Use {
  written?: Written;
  tag?: Tag;
}

const SHARED_FOLDER =
  /(?:^|\/)(?:ui|primitives|atoms|design-system)\/(?![^/]*(?:page|view|screen|app))[^/]+(?:\/[^/]+)?$/i;
/** Wherever it lies, a file that is named after a kind of control is no feature. */
const CONTROL_FILE =
  /(?:^|\/)(?:base|app|ui)?-?(?:button|input|textarea|select|checkbox|switch|modal|dialog|drawer|menu|dropdown|tabs|(?:data-?)?table|date-?picker|tooltip|link)(?:\/index)?\.\w+$/i;
/** It hands on what it was given, and so says nothing of the feature. */
const PASSES_PROPS = /\{\s*\.\.\.(?:\$\$)?(?:props|rest\w*|other\w*)\s*\}|v-bind="\$(?:attrs|props)"/;
const PASSES_CHILDREN = /^\s*(?:\{(?:props\.)?children\}|<slot\b[^<]*|\{@render children[^}]*\})\s*$/;
const MAX_CALLS = 3;

/** Where the feature uses an element that a shared component draws, and its handler. `uses` lead outwards from `source`. */
export async function findFeature(
  source: Source,
  uses: (() => Promise<Use>)[],
  column?: Column,
): Promise<Pick<ElementInfo, "used_at" | "handler">> {
  const own = await siteOf({ source });
  let site = own;
  for (const next of uses) {
    if (!isShared(site)) break;
    site = await siteOf(await next());
  }
  // Nothing was gained if the way out ended in another shared component.
  if (isSharedFile(site.source)) site = own;
  const { written, tag, component } = site;
  const columnAt =
    column && written && /table|grid/i.test(tag?.name ?? "") ? findColumn(written.text, column) : undefined;
  if (columnAt !== undefined)
    return {
      used_at: {
        component,
        source: { file: written!.file, ...positionAt(written!.text, columnAt), confidence: "owner" },
      },
    };
  return {
    used_at: site === own ? undefined : { component, source: site.source },
    handler: tag && written && site.source.confidence !== "stale" ? await handlerOf(tag, written) : undefined,
  };
}

async function siteOf(use: Use): Promise<Site> {
  const written = await readWritten(use.source.file);
  return { ...use, written, tag: written && tagAt(written.text, offsetOf(written.text, use.source)) };
}

function isSharedFile({ file }: Source): boolean {
  return SHARED_FOLDER.test(file) || CONTROL_FILE.test(file);
}

function isShared({ source, tag }: Site): boolean {
  return (
    isSharedFile(source) || PASSES_PROPS.test(tag?.opening ?? "") || PASSES_CHILDREN.test(tag?.content ?? "")
  );
}

/** The app's functions that the tag or the column at this place calls, and those that they call. */
export async function findCalls(source: Source): Promise<ElementInfo["calls"]> {
  const { written, tag } = await siteOf({ source });
  const offset = written && offsetOf(written.text, source);
  if (!written || offset === undefined || source.confidence === "stale") return undefined;
  const markup = tag ? withoutHandlers(tag.opening) + tag.content : bracketedAt(written.text, offset);
  const calls: NonNullable<ElementInfo["calls"]> = [];

  async function follow(code: string, within: Written, depth: number): Promise<void> {
    const names = [
      ...code.matchAll(
        /(?<![\w$.])([a-z][\w$]*)\(|\b(?:formatter|format|render)(?:="|=\{|: )([\w$]+)["},\s]/g,
      ),
    ];
    for (const name of new Set(names.map(([, called, passed]) => (called ?? passed)!))) {
      const found =
        calls.length < MAX_CALLS &&
        !calls.some((call) => call.function === name) &&
        (await definitionOf(name, within));
      if (!found) continue;
      calls.push({ function: name, source: found.source });
      if (!depth) await follow(found.body, found.within, depth + 1);
    }
  }

  await follow(markup, written, 0);
  return calls.length ? calls : undefined;
}
