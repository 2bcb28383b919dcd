import type { Consent } from "@showtell/format";
import type { ConsentOffer } from "../config/consent";
import type { Store } from "../config/store";
import { isLookBackAgreed } from "../platform/storage-keys";
import { forgetConsent, recallConsent, rememberConsent } from "./consent";
import { startLookBack, type CreateBuffer, type LookBack } from "./look-back";
import { dropLoad } from "../platform/early-load";

/** Runs Look back whenever the recorder is idle, if the person has agreed to it. */
export interface LookingBack {
  current(): LookBack | undefined;
  resume(): Promise<void>;
  /** Remembers the choice that a recording begins with, or turns Look back off. */
  follow(consent: Consent): void;
  /** Stops it for a recording that is about to begin. */
  take(): LookBack | undefined;
}

/** What the engine lends. To import it here would split the engine's code into two chunks. */
interface Lent {
  offer(): ConsentOffer;
  loadInputs(): Promise<unknown>;
  create: CreateBuffer;
}

export function createLookingBack(store: Store, { offer, loadInputs, create }: Lent): LookingBack {
  let running: LookBack | undefined;
  let { status } = store.state;

  function set(next?: LookBack): void {
    running = next;
    store.lookBack = next && { track: next.track, turnOff };
    store.set({});
  }

  function take(): LookBack | undefined {
    const taken = running;
    if (taken) set();
    return taken;
  }

  /** Erases what it holds, and forgets the consent. */
  function turnOff(): void {
    take()?.stop();
    dropLoad();
    if (isLookBackAgreed()) forgetConsent();
  }

  async function resume(): Promise<void> {
    if (running || !isLookBackAgreed() || !offer().choices.lookBack) return;
    await loadInputs();
    const consent = recallConsent(offer());
    // The app now records other things than were agreed to, or sends them elsewhere.
    if (!consent) return turnOff();
    if (!running && status === "idle") set(startLookBack(store, consent, create, turnOff));
    // This page carries a recording on.
    else dropLoad();
  }

  store.api.subscribe(() => {
    if (status === store.state.status) return;
    ({ status } = store.state);
    if (status === "idle") resume().catch(store.fault);
    // It goes on while the browser asks for the screen.
    else if (status !== "starting") take()?.stop();
  });

  return {
    current: () => running,
    resume,
    take,
    follow: (consent) => (consent.look_back ? rememberConsent(offer(), consent) : turnOff()),
  };
}
