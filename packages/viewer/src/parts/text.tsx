/** @jsxImportSource preact */
// Recorded text is never markup. All that is added to it is a mark on what was searched for, and links to source lines.
import { escapeRegExp, foldText, truncate } from "@showtell/format";
import { createContext, type ComponentChild, type VNode } from "preact";
import { useContext, useState } from "preact/hooks";
import { SourceLink, useEditor } from "./editor";
import { findMentions, isWebAddress } from "./links";

const SHOWN_CHARACTERS = 2000;

/** The words that were searched for, folded. */
export const SoughtContext = createContext<string[]>([]);

/** Whether any word that was searched for is in the text, which is asked for only during a search. */
export function useHoldsSought(textOf: () => string): boolean {
  const words = useContext(SoughtContext);
  const folded = words.length ? foldText(textOf()) : "";
  return words.some((word) => folded.includes(word));
}

export function Marked({ text }: { text: string }): VNode {
  const words = useContext(SoughtContext);
  if (!words.length) return <>{text}</>;
  // Folding mostly leaves each character in its place, and an accent then hides no match.
  const folded = foldText(text);
  const searched = folded.length === text.length ? folded : text;
  const pieces: ComponentChild[] = [];
  let from = 0;
  for (const { 0: word, index } of searched.matchAll(new RegExp(words.map(escapeRegExp).join("|"), "gi"))) {
    pieces.push(text.slice(from, index), <mark>{text.slice(index, index + word.length)}</mark>);
    from = index + word.length;
  }
  return <>{[...pieces, text.slice(from)]}</>;
}

export function Linked({ text, before }: { text: string; before?: string }): VNode {
  const pieces: ComponentChild[] = [];
  let from = 0;
  for (const { start, end, place } of findMentions(text, useEditor().root, before)) {
    pieces.push(
      <Marked text={text.slice(from, start)} />,
      <SourceLink place={place}>
        <Marked text={text.slice(start, end)} />
      </SourceLink>,
    );
    from = end;
  }
  return (
    <>
      {pieces}
      <Marked text={text.slice(from)} />
    </>
  );
}

/** The start of a long text, and a button for the rest. */
export function LongText({ text }: { text: string }): VNode {
  const [isAsked, setAsked] = useState(false);
  const isSoughtLate = useHoldsSought(() => text.slice(SHOWN_CHARACTERS));
  if (isAsked || isSoughtLate || text.length <= SHOWN_CHARACTERS) return <Linked text={text} />;
  return (
    <>
      <Linked text={truncate(text, SHOWN_CHARACTERS)} />{" "}
      <button class="link" onClick={() => setAsked(true)}>
        Show all {text.length.toLocaleString("en")} characters
      </button>
    </>
  );
}

export function Block({ text }: { text: string }): VNode {
  return (
    <pre>
      <LongText text={text} />
    </pre>
  );
}

export function WebLink({ url }: { url: string }): VNode {
  return isWebAddress(url) ? (
    <a href={url} target="_blank" rel="noreferrer">
      <Marked text={url} />
    </a>
  ) : (
    <LongText text={url} />
  );
}
