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
  camelize,
  onMounted,
  onUnmounted,
  shallowReactive,
  toRefs,
  toValue,
  version,
  watch,
  type DefineSetupFnComponent,
  type MaybeRefOrGetter,
  type Ref,
  type SetupContext,
} from "vue";

export type { RecorderOptions, RecorderSnapshot, RecorderStatus, SaveResult } from "@showtell/core";

type RecorderRefs = { [Name in keyof RecorderSnapshot]: Readonly<Ref<RecorderSnapshot[Name]>> };

/** The options that accept `true`. */
type Flag = keyof {
  [Name in keyof RecorderOptions as true extends RecorderOptions[Name] ? Name : never]: true;
};

/** Declared as a prop, so that a bare `force-enable` is true. The default stops Vue making an absent one false. */
const FLAG = { type: [Boolean, String, Object], default: undefined };

/** Shows the recorder's widget. Each option is a prop, and each callback an event: `@session-complete`. */
export const Recorder = {
  name: "Recorder",
  inheritAttrs: false,
  props: {
    forceEnable: FLAG,
    forceEnableParam: FLAG,
    intent: FLAG,
    openEditorOnStop: FLAG,
    replayBuffer: FLAG,
    sourceLink: FLAG,
    tokens: FLAG,
    vision: FLAG,
  } satisfies Record<Flag, unknown>,
  setup(flags: RecorderOptions, { attrs }: SetupContext): () => null {
    useMount(
      () => ({ ...optionsOf(attrs), ...flags }),
      (options) => mountWidget({ options, framework: ["vue", version] }),
    );
    return () => null;
  },
} as unknown as DefineSetupFnComponent<RecorderOptions>;

/** The recorder's state, as refs, and its commands. Call it in `setup`; it needs no `<Recorder />`. */
export function useRecorder(
  options: MaybeRefOrGetter<RecorderOptions> = {},
): RecorderRefs & RecorderControls {
  const { subscribe, getSnapshot, ...controls } = getStore().api;
  // The first render matches the server's.
  const state = shallowReactive({ ...DISABLED });
  const update = (): unknown => Object.assign(state, getSnapshot());
  let unsubscribe: (() => void) | undefined;
  useMount(() => toValue(options), createRecorder);
  onMounted(() => {
    unsubscribe = subscribe(update);
    update();
  });
  onUnmounted(() => unsubscribe?.());
  return { ...toRefs(state), ...controls };
}

function useMount(read: () => RecorderOptions, mount: (options: RecorderOptions) => RecorderHandle): void {
  let handle: RecorderHandle | undefined;
  // During setup, so that a recording which this page continues also hears the errors of the first render.
  getStore();
  onMounted(() => (handle = mount(read())));
  watch(read, (options) => handle?.setOptions(options), { deep: true });
  onUnmounted(() => handle?.destroy());
}

/**
 * Listeners are called directly, since `emit` falls silent on unmounting and a recording outlives that.
 * Reading `class` makes Vue track the attributes even while there are none.
 */
function optionsOf({ class: _, ...attrs }: SetupContext["attrs"]): RecorderOptions {
  const options: Record<string, unknown> = {};
  for (const name in attrs) {
    const value = attrs[name];
    // Vue makes a list of the listeners when a wrapper and its parent both give one.
    options[camelize(name)] =
      /^on[A-Z]/.test(name) && Array.isArray(value)
        ? (...args: unknown[]) => value.forEach((listener) => listener(...args))
        : value;
  }
  return options;
}
