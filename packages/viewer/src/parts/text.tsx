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
  const pieces = text.split(new RegExp(`(${words.map(escapeRegExp).join("|")})`, "i"));
  return <>{pieces.map((piece, index) => (index % 2 ? <mark>{piece}</mark> : piece))}</>;
}

export function Linked({ text }: { text: string }): VNode {
  const pieces: ComponentChild[] = [];
  let from = 0;
  for (const { start, end, place } of findMentions(text, useEditor().root)) {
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
