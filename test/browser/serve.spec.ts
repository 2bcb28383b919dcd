import { execFileSync } from "node:child_process";
import { contents, contentsOf, filesIn, startReceiver, zipOf } from "../support/receiver";
import { expect, test } from "../support/test";

const VIDEO = "-v error -f lavfi -i color=green:64x36:duration=2:rate=2 -c:v libvpx -f webm -".split(" ");

/** Every other one by XHR. The status of a network failure is 0. */
function uploadAll(page, url, secret, zips) {
  const send = ([url, secret, bodies]) =>
    Promise.all(
      bodies.map((base64, index) => {
        const body = new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))]);
        const headers = { Authorization: `Bearer ${secret}`, "Content-Type": "application/zip" };
        if (index % 2)
          return fetch(url, { method: "PUT", headers, body }).then(
            ({ status }) => status,
            () => 0,
          );
        return new Promise((resolve) => {
          const request = new XMLHttpRequest();
          request.open("PUT", url);
          for (const header of Object.entries(headers)) request.setRequestHeader(...header);
          request.onloadend = () => resolve(request.status);
          request.send(body);
        });
      }),
    );
  return page.evaluate(send, [url, secret, contents(zips)]);
}

test("takes uploads from the allowed origin alone, and shows them to the read secret alone", async ({
  page,
  lab,
}) => {
  const server = await startReceiver(["--origin", lab.url, "--max-upload", "1MB"]);
  const { url, upload_url, upload_secret, read_secret, dir } = server;
  try {
    const files = { "recording.webm": execFileSync("ffmpeg", VIDEO) };
    const zips = Array.from({ length: 50 }, (_, index) => zipOf(`id-${index}-`, { files }));
    lab.serve("/", "<title>App</title>");

    await page.goto(lab.url.replace("127.0.0.1", "localhost"));
    expect(await uploadAll(page, upload_url, upload_secret, zips.slice(0, 2))).toEqual([0, 0]);
    await page.goto(lab.url);
    expect(await uploadAll(page, upload_url, read_secret, zips.slice(0, 2))).toEqual([401, 401]);
    // The page must get to read a refusal that comes while it is still sending.
    const tooLarge = ([url, secret]) =>
      fetch(url, {
        method: "PUT",
        headers: { Authorization: `Bearer ${secret}` },
        body: new Blob([new Uint8Array(2e7)]),
      }).then(({ status }) => status);
    expect(await page.evaluate(tooLarge, [upload_url, upload_secret])).toBe(413);
    expect(filesIn(dir)).toEqual([]);
    expect(await uploadAll(page, upload_url, upload_secret, zips)).toEqual(Array(50).fill(201));
    expect(contentsOf(dir)).toEqual(contents(zips));

    const link = `${url}#session=id-7-`;
    const signIn = async (secret) => {
      await page.getByLabel("Read secret").fill(secret);
      await page.getByRole("button", { name: "Sign in" }).click();
    };
    expect((await page.goto(link)).status()).toBe(401);
    await signIn(upload_secret);
    await expect(page.getByRole("alert")).toHaveText("That is not the read secret.");
    await page.screenshot({ path: test.info().outputPath("sign-in.png") });

    const [video] = await Promise.all([page.waitForResponse(/recording\.webm/), signIn(read_secret)]);
    expect(video.status()).toBe(206);
    await expect(page.locator("video")).toHaveJSProperty("videoWidth", 64);
    await expect(page).toHaveURL(link);
    await page.goto(url);
    await expect(page.getByText(`50 sessions in ${dir}`)).toBeVisible();
  } finally {
    await server.close();
  }
});
