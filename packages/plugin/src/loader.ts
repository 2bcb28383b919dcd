import type { LoaderContext } from "webpack";
import type { Build } from "./config/options";
import { projectPath } from "./config/paths";
import { stamp } from "./stamp/stamp";

export type LoaderOptions = Omit<Build, "root">;

/** The loader for both webpack and Turbopack. */
export default function stampLoader(this: LoaderContext<LoaderOptions>, code: string, map?: string): void {
  const build = { ...this.getOptions(), root: this.rootContext };
  // An asset's text is the app's data, whatever it is written in.
  const isAsset = /[?&](?:raw|url)\b/.test(this.resourceQuery);
  const warn = (message: string): void => this.emitWarning(new Error(message));
  const stamped = isAsset ? undefined : stamp(this.resourcePath, code, build, warn);
  if (!stamped) return this.callback(null, code, map);

  // A cached result must not outlive its manifest. Turbopack watches nothing outside the project.
  if (stamped.manifest && !projectPath(build.root, stamped.manifest).startsWith("..")) {
    this.addDependency(stamped.manifest);
  }
  // An earlier loader's map still has every line right, and ours would lead only to that loader's output.
  this.callback(null, stamped.code, map ?? JSON.parse(stamped.map.toString()));
}
