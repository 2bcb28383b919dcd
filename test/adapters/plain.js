import { hear, INITIAL } from "./shared.js";

const settings = { ...INITIAL };

/** The app with no framework. Returns what takes it down again. */
export function showApp({ createRecorder, mountRecorder }, heading) {
  const app = document.getElementById("app");
  app.innerHTML = `<h1>${heading}</h1><p><output></output><button>Begin</button><button>Hold</button><button>Finish</button></p>`;
  const [output, begin, hold, finish] = app.querySelector("p").children;
  const handles = [];
  let controls;

  function apply({ recorders, options, headless }) {
    const all = {
      forceEnableParam: true,
      ...options,
      onClick: hear("click"),
      onStatusChange: hear("status"),
      onSessionComplete: hear("complete"),
    };
    for (const handle of handles.splice(recorders)) handle.destroy();
    for (const handle of handles) handle.setOptions(all);
    while (handles.length < recorders) handles.push(mountRecorder(all));
    output.parentElement.hidden = !headless;
    if (headless) (controls ??= createRecorder()).setOptions(headless);
    else controls = controls?.destroy();
  }

  apply(settings);
  const { subscribe, getSnapshot, start, pause, stop } = handles[0];
  const showStatus = () => (output.textContent = getSnapshot().status);
  const unsubscribe = subscribe(showStatus);
  showStatus();
  begin.onclick = () => start({ screen: false, microphone: false, screenshots: false });
  hold.onclick = pause;
  finish.onclick = stop;
  window.configure = (changes) => apply(Object.assign(settings, changes));
  return () => {
    unsubscribe();
    apply({ recorders: 0 });
  };
}
