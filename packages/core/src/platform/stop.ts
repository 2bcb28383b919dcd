/** Undoes whatever returned it. Calling it twice is harmless. */
export type Stop = () => void;

/** One stop for many, unwinding newest first. */
export function stopAll(stops: Stop[]): Stop {
  return () => {
    for (const stop of stops.splice(0).reverse()) stop();
  };
}
