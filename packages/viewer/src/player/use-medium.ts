import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useOpened } from "../parts/opened";
import { useFileUrl } from "../parts/picture";
import type { Player } from "./player";

/** Capture starts and ends a moment off the clock. */
const EDGE_SECONDS = 0.5;

interface Medium<Element> {
  isPresent: boolean;
  hasFailed: boolean;
  covers(t: number): boolean;
  /** For its `<video>` or `<audio>`. */
  props: {
    ref: RefObject<Element | null>;
    src?: string;
    preload: "auto";
    onLoadedMetadata(): void;
    onError(): void;
  };
}

/** One of the session's media, in whichever container it has, kept in step with the player. */
export function useMedium<Element extends HTMLMediaElement>(base: string, player: Player): Medium<Element> {
  const { files, session } = useOpened();
  const name = [`${base}.webm`, `${base}.mp4`].find((candidate) => files.has(candidate));
  const { url, failure } = useFileUrl(name);
  const [isUnplayable, setUnplayable] = useState(false);
  const hasFailed = isUnplayable || failure !== undefined;
  const stretches = (name && session.info.media[name]) || [];
  const ref = useRef<Element>(null);

  useLayoutEffect(() => {
    const element = ref.current;
    return element ? () => player.detach(element) : undefined;
  }, []);

  return {
    isPresent: name !== undefined,
    hasFailed,
    covers(t) {
      const isWithin = stretches.some(
        ({ start, end }) => t >= start - EDGE_SECONDS && t <= end + EDGE_SECONDS,
      );
      return name !== undefined && !hasFailed && (isWithin || !stretches.length);
    },
    props: {
      ref,
      src: url,
      preload: "auto",
      onLoadedMetadata: () => player.attach(ref.current!),
      onError() {
        player.detach(ref.current!);
        setUnplayable(true);
      },
    },
  };
}
