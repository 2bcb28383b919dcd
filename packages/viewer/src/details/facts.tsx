/** @jsxImportSource preact */
import type { Source } from "@showtell/format";
import type { ComponentChildren, VNode } from "preact";
import { SourceLink } from "../parts/editor";
import { Block } from "../parts/text";

const DOUBTS: Partial<Record<Source["confidence"], string>> = {
  heuristic: "best match",
  stale: "file edited since",
};

export function Facts({ children }: { children: ComponentChildren }): VNode {
  return <dl class="facts">{children}</dl>;
}

interface FactProps {
  name: ComponentChildren;
  /** Its value goes under its name, and has the whole width. */
  wide?: boolean;
  children: ComponentChildren;
}

/** A name with no value is left out. */
export function Fact({ name, wide, children }: FactProps): VNode | null {
  if (!children) return null;
  return (
    <div class={wide ? "wide" : undefined}>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

export function TextFact({ name, text }: { name: string; text: string | null | undefined }): VNode {
  return (
    <Fact name={name} wide>
      {text && <Block text={text} />}
    </Fact>
  );
}

export function SourceFact({ name, source }: { name: string; source: Source | undefined }): VNode {
  return <Fact name={name}>{source && <SourceLine source={source} />}</Fact>;
}

export function SourceLine({ source }: { source: Source }): VNode {
  const doubt = DOUBTS[source.confidence];
  return (
    <div>
      <SourceLink place={source} />
      {doubt && <span class="muted"> {doubt}</span>}
    </div>
  );
}
