import { expect, test } from "vitest";
import { cssMapsConfig } from "./css";

test("maps of stylesheets are asked for by the name that each Vite takes without a warning", () => {
  for (const version of [undefined, "7.10.0", "8.3.8"])
    expect(cssMapsConfig({}, version)).toEqual({ css: { devSourcemap: true } });
  for (const version of ["8.4.0", "8.10.0", "10.0.0"])
    expect(cssMapsConfig({}, version)).toEqual({ dev: { sourcemap: { css: true } } });
});

test("the app's own choice stands", () => {
  for (const user of [{ css: { devSourcemap: false } }, { dev: { sourcemap: { css: false } } }])
    expect(cssMapsConfig(user, "8.4.5")).toEqual({});
});
