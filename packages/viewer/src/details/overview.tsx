/** @jsxImportSource preact */
import { describeEnvironment, isStartingState } from "@showtell/analysis";
import type { EventOf } from "@showtell/format";
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { Fold } from "../parts/fold";
import { useOpened } from "../parts/opened";
import { Prose } from "../parts/prose";
import { Some } from "../parts/some";
import { useHoldsSought } from "../parts/text";
import { Body, ValueTree } from "./value-tree";

/** What is shown until a row is selected. */
export function Overview(): VNode {
  const { session } = useOpened();
  const environment = useMemo(() => describeEnvironment(session).join("\n"), [session]);
  const state = useMemo(
    () => session.events.filter(isStartingState).filter((event) => event.type !== "database"),
    [session],
  );
  return (
    <>
      <div class="stack">
        <h2>Environment</h2>
        <Prose text={environment} />
      </div>
      {state.length > 0 && (
        <div class="stack">
          <h2>At the start</h2>
          <Some of={state}>
            {(event) =>
              event.type === "storage" ? <Storage storage={event} /> : <Loaded response={event} />
            }
          </Some>
        </div>
      )}
    </>
  );
}

function Storage({ storage }: { storage: EventOf<"storage"> }): VNode {
  const stores = Object.entries({ "Local storage": storage.local, "Session storage": storage.session });
  return (
    <>
      {stores.map(
        ([name, items]) => Object.keys(items).length > 0 && <ValueTree name={name} value={items} />,
      )}
    </>
  );
}

function Loaded({ response }: { response: EventOf<"earlier_response"> }): VNode {
  const { url, status, response_body: body } = response;
  return (
    <Fold summary={`Loaded ${url} (${status})`} isOpenAtFirst={useHoldsSought(() => body)}>
      {() => <Body text={body} />}
    </Fold>
  );
}
