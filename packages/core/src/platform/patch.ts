import { attempt, orUndefined } from "./guard";
import type { Stop } from "./stop";

interface Call<Self, Args> {
  self: Self;
  args: Args;
  /** Its stack is the call site, below one frame of ours. V8 formats it only when it is read. */
  site: Error;
}

/** May return a function that sees the result, and whose own return value, if any, replaces it. */
type Observer<Self, Args, Result> = (call: Call<Self, Args>) => ((result: Result) => Result | void) | void;

type AnyObserver = Observer<unknown, unknown[], unknown>;
type Callable = (...args: unknown[]) => unknown;

type ObserverOf<Owner, Member> = Member extends (...args: infer Args) => infer Result
  ? Observer<Owner, Args, Result>
  : Member extends new (...args: infer Args) => infer Instance
    ? Observer<undefined, Args, Instance>
    : never;

/**
 * Frames to keep, since an HTTP client can put a dozen of its own above the app's.
 * https://v8.dev/docs/stack-trace-api
 */
const CALL_SITE_DEPTH = 30;

/** An observer may itself set off a patched function, through a proxy trap or `onError`. That is not the app's doing. */
let observing = false;

/**
 * Watches calls to a method or constructor from the side. A proxy keeps its name, statics and prototype, and
 * passes on the very same receiver and arguments. If someone has wrapped it since, stopping leaves their wrapper
 * in place and ours turns into a plain pass-through. `isWanted` spares a busy function the cost of a stack at each call.
 */
export function patch<Owner extends object, Name extends keyof Owner>(
  owner: Owner,
  name: Name,
  observer: ObserverOf<Owner, Owner[Name]>,
  isWanted?: (args: unknown[]) => boolean,
): Stop {
  const original = owner[name] as Callable;
  if (typeof original !== "function") return () => {};
  const wasOwn = Object.hasOwn(owner, name);
  let active = true;

  function intercept(self: unknown, args: unknown[], site: Error | false, run: () => unknown): unknown {
    if (!site) return run();

    observing = true;
    const onResult = attempt(() => (observer as AnyObserver)({ self, args, site }));
    observing = false;
    const result = run();
    return (onResult && attempt(() => onResult(result))) ?? result;
  }

  const proxy: Callable = new Proxy(original, {
    apply(target, self, args: unknown[]) {
      if (isWanted && !orUndefined(() => isWanted(args))) return Reflect.apply(target, self, args);
      const restore = deepenStacks();
      const site = active && !observing && new Error();
      restore();
      return intercept(self, args, site, () => Reflect.apply(target, self, args));
    },
    // Libraries tell a native function from a polyfill by its text, in which a proxy has no name.
    get: (target, key, receiver): unknown =>
      key === "toString" && receiver === proxy ? () => target.toString() : Reflect.get(target, key, receiver),
    construct(target, args: unknown[], newTarget) {
      const site = active && !observing && new Error();
      return intercept(undefined, args, site, () => Reflect.construct(target, args, newTarget)) as object;
    },
  });

  // Reflect, so that a frozen owner is left alone without an exception.
  Reflect.set(owner, name, proxy);
  return () => {
    active = false;
    if (owner[name] !== proxy) return;
    if (wasOwn) Reflect.set(owner, name, original);
    else Reflect.deleteProperty(owner, name);
  };
}

/** Calls what may be patched, unseen by our own observers. */
export function unobserved(work: () => void): void {
  const wasObserving = observing;
  observing = true;
  attempt(work);
  observing = wasObserving;
}

/** The call site, for a listener that runs inside the app's own call. */
export function currentSite(): Error {
  const restore = deepenStacks();
  const site = new Error();
  restore();
  return site;
}

function deepenStacks(): Stop {
  const limit = Error.stackTraceLimit;
  if (!(limit < CALL_SITE_DEPTH)) return () => {};
  Reflect.set(Error, "stackTraceLimit", CALL_SITE_DEPTH);
  return () => Reflect.set(Error, "stackTraceLimit", limit);
}
