// With no screen share, a WebGL canvas can be read only at certain times.
import { picture } from "../support/saved";
import { expect, test } from "../support/test";
import { NO_MEDIA } from "../support/widget";

const KINDS = ["once", "opaque", "kept", "looping", "offscreen", "scrolled"];
const html = `<style>body { margin: 0 } canvas { position: absolute; top: 0; width: 200px; height: 200px }
  ${KINDS.map((kind, index) => `#${kind} { left: ${210 * index}px }`).join("")} #scrolled { top: -100px; height: 300px }
  button { position: absolute; top: 300px } i { position: absolute; inset: 0 auto auto 210px; width: 190px; height: 30px; background: white }</style>
  ${KINDS.map((kind) => `<canvas id="${kind}"></canvas>`).join("")}<i></i><button>Locate</button>`;
const script = `
  const paint = (gl) => (gl.clearColor(1, 0, 0, 1), gl.clear(gl.COLOR_BUFFER_BIT));
  paint(once.getContext("webgl"));
  paint(scrolled.getContext("webgl"));
  paint(opaque.getContext("webgl2", { alpha: false }));
  paint(kept.getContext("webgl", { preserveDrawingBuffer: true }));
  paint(offscreen.transferControlToOffscreen().getContext("webgl"));
  (function frame() { paint(looping.getContext("webgl2")); requestAnimationFrame(frame); })();`;

test("each WebGL canvas shows its drawing or a labelled placeholder, and is left as it was", async ({
  page,
  record,
}, testInfo) => {
  const session = await record({ html, script, choices: NO_MEDIA }, async () => {
    await page.getByRole("button", { name: "Locate" }).click();
  });
  await page.screenshot({ path: testInfo.outputPath("real.png") });
  const drawn = picture(session.path(session.of("click")[0].screenshots.after));
  const real = picture(testInfo.outputPath("real.png"));
  for (const [index, kind] of KINDS.entries()) {
    const x = 210 * index;
    const isDrawn = drawn.colorAt(x + 100, 150) === "red";
    const hasLabel = drawn.sharpness({ x: x + 60, y: 100, width: 80, height: 16 }) > 60;
    expect(hasLabel, kind).toBe(!isDrawn);
    if (kind === "kept") expect(isDrawn).toBe(true);
    expect(real.colorAt(x + 100, 150), kind).toBe("red");
  }
  expect(
    await page.evaluate(() => once.getContext("webgl").getContextAttributes().preserveDrawingBuffer),
  ).toBe(false);
});
