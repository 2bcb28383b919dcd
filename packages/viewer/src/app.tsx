/** @jsxImportSource preact */
import type { VNode } from "preact";
import { useErrorBoundary, useLayoutEffect, useState } from "preact/hooks";
import { Gallery } from "./gallery/gallery";
import { useEditor } from "./parts/editor";
import { Icon } from "./parts/icon";
import { ShortcutsDialog, useShortcuts } from "./parts/keyboard";
import { messageOf, useLoaded } from "./parts/loading";
import { SessionPage } from "./session-page";
import { openFiles } from "./sources/files";
import { chooseFiles, watchDrops, type Picked } from "./sources/picking";
import { IS_SERVED, listSessions, openServed } from "./sources/server";
import { Opening, Welcome } from "./welcome";

/** The address of a session from a file, which no address can bring back. */
const OPENED = "#opened";

/** What the person asked for: an address, or else files. */
interface Visit {
  address: URLSearchParams;
  files?: Promise<Picked>;
}

const visitAddress = (): Visit => ({ address: new URLSearchParams(location.hash.slice(1)) });

export function App(): VNode {
  const [visit, setVisit] = useState(visitAddress);
  /** The gallery as it was left. */
  const [home, setHome] = useState("#");
  const [showsKeys, setShowsKeys] = useState(false);
  const { showSettings, setRoot } = useEditor();

  function open(files: Promise<Picked>): void {
    if (location.hash !== OPENED) history.pushState(null, "", OPENED);
    setVisit({ address: new URLSearchParams(), files });
  }

  function choose(kind: "file" | "folder"): void {
    chooseFiles(kind, open);
  }

  async function loadPage({ address, files }: Visit): Promise<VNode> {
    if (files) return <SessionPage opened={await openFiles(await files)} address={address} />;
    if (!IS_SERVED) return <Welcome choose={choose} />;
    const name = address.get("session");
    if (name !== null) return <SessionPage {...await openServed(name)} address={address} />;
    const listing = await listSessions();
    if (listing.root) setRoot(listing.root);
    setHome("#");
    return <Gallery first={listing} address={address} onLeave={setHome} />;
  }

  useLayoutEffect(() => {
    const onHashChange = (): void => setVisit(visitAddress());
    addEventListener("hashchange", onHashChange);
    return () => removeEventListener("hashchange", onHashChange);
  }, []);
  useLayoutEffect(() => watchDrops(open), []);
  useShortcuts([
    {
      keys: ["g"],
      does: IS_SERVED ? "Back to the gallery" : "Close the session",
      run: () => location.assign(home),
    },
    { keys: ["?"], does: "Show these keys", run: () => setShowsKeys(true) },
  ]);

  return (
    <>
      <header class="top">
        <a class="brand" href={home}>
          <span class="dot" />
          showtell
        </a>
        <button onClick={() => choose("file")}>
          <Icon name="folder" />
          Open
        </button>
        <button onClick={showSettings}>
          <Icon name="code" />
          Editor
        </button>
        <button onClick={() => setShowsKeys(true)}>
          <Icon name="keys" />
          Keys
        </button>
      </header>
      <Page key={visit} load={() => loadPage(visit)} choose={choose} />
      {showsKeys && <ShortcutsDialog onClose={() => setShowsKeys(false)} />}
    </>
  );
}

function Page({ load, choose }: { load(): Promise<VNode>; choose(kind: "file" | "folder"): void }): VNode {
  const { value: page, failure } = useLoaded(load, []);
  const [fault] = useErrorBoundary();
  if (failure || fault) return <Welcome failure={failure ?? messageOf(fault)} choose={choose} />;
  return page ?? <Opening />;
}
