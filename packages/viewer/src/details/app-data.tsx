/** @jsxImportSource preact */
import type { ActionEvent, HeldValue, StateChange } from "@showtell/format";
import type { VNode } from "preact";
import { SourceLink } from "../parts/editor";
import { Some } from "../parts/some";
import { Marked } from "../parts/text";
import { ValueTree } from "./value-tree";

/** The props, state and stores behind an element that was remarked on. */
export function HeldValues({ values }: { values: HeldValue[] }): VNode | null {
  if (!values.length) return null;
  return (
    <div class="stack" role="group" aria-label="Props and state">
      <h3>Props and state</h3>
      <Some of={values}>
        {(held) => (
          <div>
            <Holder {...held} />
            <ValueTree name={held.path || undefined} value={held.value} />
          </div>
        )}
      </Some>
    </div>
  );
}

/** What a step changed, with each value whole. */
export function Changes({ action }: { action: ActionEvent }): VNode {
  const { state_changes: state = [], page_changes: page = [], replayed } = action;
  const origin = (field: "state_changes" | "page_changes"): string =>
    replayed?.includes(field) ? ", from a replay" : "";
  return (
    <>
      {state.length > 0 && (
        <div class="stack" role="group" aria-label="State changes">
          <h3>State changes{origin("state_changes")}</h3>
          <Some of={state}>{(change) => <Change change={change} />}</Some>
        </div>
      )}
      {page.length > 0 && <ValueTree name={`Changes of text${origin("page_changes")}`} value={page} />}
    </>
  );
}

function Change({ change }: { change: StateChange }): VNode {
  const { path, before, after } = change;
  return (
    <div>
      <Holder {...change} />
      {before !== undefined && <ValueTree name={`${path} before`.trim()} value={before} />}
      {after !== undefined && <ValueTree name={`${path} after`.trim()} value={after} />}
    </div>
  );
}

function Holder({ kind, owner, source }: Pick<HeldValue, "kind" | "owner" | "source">): VNode {
  return (
    <p class="holder">
      <span class="tag">{kind}</span> <Marked text={owner} /> {source && <SourceLink place={source} />}
    </p>
  );
}
