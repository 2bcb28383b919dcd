/** @jsxImportSource preact */
import type { VNode } from "preact";
import { piecesOf } from "./code-spans";
import { PictureLink } from "./picture";
import { Linked, Marked } from "./text";

const PICTURE = /(screenshots\/[\w.-]+\.(?:jpe?g|png|webp))/;

/** A line in the report's wording, with no links, for a place that is itself clicked. */
export function Line({ text }: { text: string }): VNode {
  return (
    <>
      {piecesOf(text).map((piece) => {
        const marked = <Marked text={piece.text} />;
        return piece.isCode ? <code>{marked}</code> : marked;
      })}
    </>
  );
}

/** A line in the report's wording, with links to its source lines and pictures. */
export function LinkedLine({ text }: { text: string }): VNode {
  const withPictures = (words: string, before?: string): VNode[] =>
    words
      .split(PICTURE)
      .map((part, index) =>
        index % 2 ? <PictureLink name={part} /> : <Linked text={part} before={before} />,
      );
  return (
    <>
      {piecesOf(text).map((piece, index, pieces) =>
        piece.isCode ? (
          <code>
            <Linked text={piece.text} />
          </code>
        ) : (
          withPictures(piece.text, pieces[index - 1]?.text)
        ),
      )}
    </>
  );
}

/** Headings and list items, as the report writes them. */
export function Prose({ text }: { text: string }): VNode {
  const lines = text.split("\n").filter((line) => line.trim());
  return (
    <div class="prose">
      {lines.map((line) => (
        <Paragraph line={line} />
      ))}
    </div>
  );
}

function Paragraph({ line }: { line: string }): VNode {
  const [, indent, marker = "", rest = ""] = /^( *)(?:(#+|-|\d+\.) )?(.*)$/s.exec(line)!;
  const words = <LinkedLine text={rest} />;
  if (marker.startsWith("#")) return marker === "#" ? <h2>{words}</h2> : <h3>{words}</h3>;
  return (
    <p class={indent ? "nested" : undefined}>
      {(marker || indent) && <span class="marker">{marker === "-" ? "•" : marker}</span>}
      <span>{words}</span>
    </p>
  );
}
