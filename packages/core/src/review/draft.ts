import { isErased } from "../journal/edits";
import type { Entry, Journal, Kind, Records } from "../journal/journal";
import type { Tombstone } from "../journal/session-meta";

/** A journal's records in memory. Each change goes straight to the journal; only the way to undo it stays here. */
export interface Draft {
  all<K extends Kind>(kind: K): Records[K][];
  /** Makes one step that can be undone out of the calls below, and of changes to the meta. */
  change(work: () => void): void;
  replace<K extends Kind>(kind: K, old: Records[K], value: Records[K]): void;
  /** Stores a value in a record's place, as no step, until that record is next replaced. */
  backUp<K extends Kind>(kind: K, old: Records[K], value: Records[K]): void;
  /** Replaces each record for which `change` gives another. */
  map<K extends Kind>(kind: K, change: (record: Records[K]) => Records[K]): void;
  erase<K extends Kind>(kind: K, records: Records[K][]): void;
  /** Also erases whatever the tombstones cover that arrives later. */
  bury(tombstones: Tombstone[]): void;
  /** Adds to the step under way something that is done when it is undone. */
  onUndo(revert: () => void): void;
  canUndo(): boolean;
  undo(): void;
}

const KINDS = ["event", "remark", "shot", "chunk", "file"] as const;

export async function openDraft(journal: Journal, onChange: () => void): Promise<Draft> {
  const { meta, edit } = journal;
  const tables = {} as Record<Kind, Map<number, object | null>>;
  for (const kind of KINDS) tables[kind] = new Map<number, object>(await journal.readKeyed(kind));
  const history: (() => void)[][] = [];
  let isChanging = false;

  function set(kind: Kind, key: number, value: object | null): void {
    tables[kind].set(key, value);
    journal.amend(...([kind, key, value] as Entry));
  }

  function write(kind: Kind, key: number, value: object | null): void {
    const old = tables[kind].get(key)!;
    history.at(-1)!.push(() => set(kind, key, old));
    set(kind, key, value);
  }

  function keysOf(kind: Kind, records: object[]): number[] {
    const wanted = new Set<object | null>(records);
    return [...tables[kind]].flatMap(([key, value]) => (wanted.has(value) ? key : []));
  }

  function bury(tombstones: Tombstone[]): void {
    edit.erase(tombstones);
    for (const kind of KINDS) {
      for (const [key, value] of tables[kind])
        if (isErased(meta, [kind, key, value] as Entry)) write(kind, key, null);
    }
  }

  return {
    all: <K extends Kind>(kind: K) => [...tables[kind].values()].filter(Boolean) as Records[K][],
    change(work) {
      if (isChanging) return work();
      const restoreMeta = edit.checkpoint();
      history.push([]);
      isChanging = true;
      try {
        work();
      } finally {
        isChanging = false;
      }
      // Last, and so undone first: the journal takes no record back while its tombstone stands.
      history.at(-1)!.push(restoreMeta);
      void journal.commit();
      onChange();
    },
    replace: (kind, old, value) => keysOf(kind, [old]).forEach((key) => write(kind, key, value)),
    backUp: (kind, old, value) =>
      keysOf(kind, [old]).forEach((key) => journal.amend(...([kind, key, value] as Entry))),
    map<K extends Kind>(kind: K, change: (record: Records[K]) => Records[K]) {
      for (const [key, record] of tables[kind]) {
        const changed = record && change(record as Records[K]);
        if (changed !== record) write(kind, key, changed);
      }
    },
    erase: (kind, records) => bury(keysOf(kind, records).map((key) => `${kind} ${key}` as const)),
    bury,
    onUndo: (revert) => void history.at(-1)!.push(revert),
    canUndo: () => history.length > 0,
    undo() {
      for (const revert of history.pop()?.reverse() ?? []) revert();
      void journal.commit();
      onChange();
    },
  };
}
