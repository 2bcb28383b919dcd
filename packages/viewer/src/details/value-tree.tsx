/** @jsxImportSource preact */
import { plural, readAnswer } from "@showtell/analysis";
import { foldText, truncate } from "@showtell/format";
import type { VNode } from "preact";
import { useContext, useMemo } from "preact/hooks";
import { Fold } from "../parts/fold";
import { Some } from "../parts/some";
import { Block, LongText, Marked, SoughtContext, useHoldsSought } from "../parts/text";

const CHILDREN_AT_ONCE = 50;
const PREVIEW_ENTRIES = 6;
const PREVIEW_TEXT = 30;

interface BranchProps {
  name?: string;
  value: unknown;
  isOpenAtFirst?: boolean;
}

/** Any recorded value, whole. What holds a word that was searched for is open. */
export function ValueTree(props: BranchProps): VNode {
  return (
    <div class="tree">
      <Branch {...props} />
    </div>
  );
}

/** A body as the app's code saw it, if it is data, and also as it was sent. */
export function Body({ text }: { text: string }): VNode {
  const value = useMemo(() => readAnswer(text), [text]);
  if (!isBranching(value)) return <Block text={text} />;
  return (
    <>
      <ValueTree value={value} isOpenAtFirst />
      <Fold summary="As text">{() => <Block text={text} />}</Fold>
    </>
  );
}

function Branch({ name, value, isOpenAtFirst }: BranchProps): VNode {
  const holdsSought = useHoldsSought(() => (isBranching(value) ? toText(value) : ""));
  const label = name !== undefined && (
    <span class="key">
      <Marked text={name} />
      {": "}
    </span>
  );
  if (!isBranching(value))
    return (
      <div class="leaf">
        {label}
        <span class={typeof value === "string" ? "string" : "literal"}>
          <LongText text={typeof value === "string" ? `"${value}"` : toText(value)} />
        </span>
      </div>
    );
  const summary = (
    <>
      {label}
      <span class="muted">{previewOf(value)}</span>
    </>
  );
  return (
    <Fold summary={summary} isOpenAtFirst={isOpenAtFirst || holdsSought}>
      {() => <Branches value={value} />}
    </Fold>
  );
}

function Branches({ value }: { value: object }): VNode {
  const words = useContext(SoughtContext);
  const entries = Object.entries(value);
  const isSought = (entry: unknown): boolean => {
    const text = foldText(toText(entry));
    return words.every((word) => text.includes(word));
  };
  return (
    <div class="branches">
      <Some of={entries} page={CHILDREN_AT_ONCE} through={entries.findIndex(isSought)}>
        {([name, child]) => <Branch key={name} name={name} value={child} />}
      </Some>
    </div>
  );
}

function isBranching(value: unknown): value is object {
  return typeof value === "object" && value !== null && Object.keys(value).length > 0;
}

function toText(value: unknown): string {
  return JSON.stringify(value) ?? String(value);
}

function previewOf(value: object): string {
  if (Array.isArray(value)) return `[${plural(value.length, "item")}]`;
  const entries = Object.entries(value);
  const glimpseOf = (child: unknown): string => {
    if (!isBranching(child)) return truncate(toText(child), PREVIEW_TEXT);
    return Array.isArray(child) ? "[…]" : "{…}";
  };
  const shown = entries.slice(0, PREVIEW_ENTRIES).map(([name, child]) => `${name}: ${glimpseOf(child)}`);
  return `{ ${shown.join(", ")}${entries.length > shown.length ? ", …" : ""} }`;
}
