/** @jsxImportSource preact */
import { createContext, type ComponentChildren, type VNode } from "preact";
import { useContext, useMemo, useState } from "preact/hooks";
import { Dialog } from "./dialog";
import { Icon } from "./icon";
import { editorLink, EDITORS, isLinkable, type Editor, type Place } from "./links";

interface EditorSettings {
  editor: Editor;
  /** The project's folder, or empty while it is not known. */
  root: string;
  /** The server knows where the project is, so nobody need be asked. */
  setRoot(root: string): void;
  showSettings(): void;
}

const EditorContext = createContext<EditorSettings | undefined>(undefined);

export function useEditor(): EditorSettings {
  return useContext(EditorContext)!;
}

export function EditorProvider({ children }: { children: ComponentChildren }): VNode {
  const [editor, setEditor] = useState(() => asEditor(recall("editor")));
  const [root, setRoot] = useState(() => recall("root"));
  const [isAsking, setAsking] = useState(false);
  const settings = useMemo(
    () => ({ editor, root: root.trim(), setRoot, showSettings: () => setAsking(true) }),
    [editor, root],
  );
  return (
    <EditorContext value={settings}>
      {children}
      {isAsking && (
        <Dialog title="Open in editor" onClose={() => setAsking(false)}>
          <p class="muted">A session's paths are relative to the project, so links need its folder.</p>
          <label class="field">
            Editor
            <select
              value={editor}
              onChange={({ currentTarget }) => setEditor(asEditor(remember("editor", currentTarget.value)))}
            >
              {Object.keys(EDITORS).map((name) => (
                <option key={name}>{name}</option>
              ))}
            </select>
          </label>
          <label class="field">
            Project folder
            <input
              value={root}
              placeholder="/home/you/project"
              spellcheck={false}
              autofocus={!root}
              onInput={({ currentTarget }) => setRoot(remember("root", currentTarget.value))}
            />
          </label>
        </Dialog>
      )}
    </EditorContext>
  );
}

/** Opens in the editor. Until the project's folder is known, it asks for that. It reads `file:line` by default. */
export function SourceLink({ place, children }: { place: Place; children?: ComponentChildren }): VNode {
  const { editor, root, showSettings } = useEditor();
  const text = place.line ? `${place.file}:${place.line}` : place.file;
  if (!isLinkable(place.file)) return <code>{text}</code>;

  function onClick(event: Event): void {
    if (root) return;
    event.preventDefault();
    showSettings();
  }
  return (
    <a
      class="source"
      href={root ? editorLink(editor, root, place) : "#"}
      title="Open in editor"
      onClick={onClick}
    >
      {!children && <Icon name="code" />}
      {children ?? text}
    </a>
  );
}

function asEditor(name: string): Editor {
  return Object.hasOwn(EDITORS, name) ? (name as Editor) : "VS Code";
}

function remember(name: string, value: string): string {
  try {
    localStorage.setItem(`showtell:${name}`, value);
  } catch {
    // Where storage is blocked, the choice lasts as long as the page.
  }
  return value;
}

function recall(name: string): string {
  try {
    return localStorage.getItem(`showtell:${name}`) ?? "";
  } catch {
    return "";
  }
}
