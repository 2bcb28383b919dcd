/** @jsxImportSource preact */
import type { VNode } from "preact";
import { useLoaded } from "./loading";
import { useOpened } from "./opened";

/** The address of one of the session's files. There is none while it is being read, or if it is not there. */
export function useFileUrl(name: string | undefined): { url?: string; failure?: string } {
  const { files, urlOf } = useOpened();
  const { value, failure } = useLoaded(
    async () => (name && files.has(name) ? urlOf(name) : undefined),
    [name],
  );
  return { url: value, failure };
}

/** It opens at its full size in a tab of its own. */
export function Picture({ url, alt }: { url: string; alt: string }): VNode {
  return (
    <a class="picture" href={url} target="_blank" rel="noreferrer" title="Open at full size">
      <img src={url} alt={alt} />
    </a>
  );
}

export function Screenshot({ name, alt }: { name: string | undefined; alt: string }): VNode | null {
  const { url } = useFileUrl(name);
  return url ? <Picture url={url} alt={alt} /> : null;
}

export function PictureLink({ name }: { name: string }): VNode {
  const { url } = useFileUrl(name);
  if (!url) return <>{name}</>;
  return (
    <a href={url} target="_blank" rel="noreferrer">
      {name}
    </a>
  );
}
