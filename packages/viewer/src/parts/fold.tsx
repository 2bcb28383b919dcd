/** @jsxImportSource preact */
import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";

interface FoldProps {
  summary: ComponentChildren;
  /** Holds until the person opens or closes it. */
  isOpenAtFirst?: boolean;
  /** Called only once it is open, since what it holds may be very large. */
  children(): ComponentChildren;
}

export function Fold({ summary, isOpenAtFirst = false, children }: FoldProps): VNode {
  const [chosen, choose] = useState<boolean>();
  const isOpen = chosen ?? isOpenAtFirst;
  return (
    <details open={isOpen} onToggle={({ currentTarget: { open } }) => open !== isOpen && choose(open)}>
      <summary>{summary}</summary>
      {isOpen && children()}
    </details>
  );
}
