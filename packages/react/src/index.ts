import {
  createRecorder,
  type RecorderControls,
  type RecorderHandle,
  type RecorderOptions,
  type RecorderSnapshot,
} from "@showtell/core";
import { DISABLED, getStore } from "@showtell/core/boot";
import { mountWidget } from "@showtell/ui";
import {
  createElement,
  Fragment,
  useEffect,
  useRef,
  useState,
  version,
  type ReactElement,
  type ReactNode,
} from "react";

export type { RecorderOptions, RecorderSnapshot, RecorderStatus, SaveResult } from "@showtell/core";

/** Shows the recorder's widget. It renders nothing into the app's own tree. */
export function Recorder(options: RecorderOptions): null {
  useMount(options, () => mountWidget({ options, framework: ["react", version] }));
  return null;
}

/** Gives `useRecorder()` its options in an app that draws its own controls. */
export function RecorderProvider({
  children,
  ...options
}: RecorderOptions & { children?: ReactNode }): ReactElement {
  useMount(options, createRecorder);
  // An element, since the types of React 17 accept nothing else from a component.
  return createElement(Fragment, null, children);
}

/** The recorder's state and commands. It needs neither `<Recorder />` nor a provider. */
export function useRecorder(options: RecorderOptions = {}): RecorderSnapshot & RecorderControls {
  const { subscribe, getSnapshot, ...controls } = getStore().api;
  // Not `useSyncExternalStore`, which React 17 lacks. The first render matches the server's.
  const [snapshot, setSnapshot] = useState(DISABLED);
  useMount(options, createRecorder);
  useEffect(() => {
    setSnapshot(getSnapshot());
    return subscribe(() => setSnapshot(getSnapshot()));
  }, []);
  return { ...snapshot, ...controls };
}

function useMount(options: RecorderOptions, mount: (options: RecorderOptions) => RecorderHandle): void {
  const handle = useRef<RecorderHandle>(undefined);
  // During render, so that a recording which this page continues also hears the errors of the first effects.
  getStore();
  useEffect(() => (handle.current = mount(options)).destroy, []);
  useEffect(() => handle.current?.setOptions(options));
}
