import { expect } from "@playwright/test";

/** No speech service can be reached from a test, so a scripted recogniser stands in for the browser's. */
export async function scriptedSpeech(page, { available = "available", error } = {}) {
  await page.addInitScript(
    ([answer, failure]) => {
      window.runs = [];
      window.SpeechRecognition = window.webkitSpeechRecognition = class extends EventTarget {
        static available = async () => answer;
        static async install(options) {
          window.installed = { ...options, isInClick: navigator.userActivation.isActive };
          answer = "available";
          return true;
        }
        results = [];
        fire(type, fields) {
          this.dispatchEvent(Object.assign(new Event(type), fields));
        }
        start() {
          // As in a browser, which runs one at a time.
          runs.at(-1)?.end("aborted");
          runs.push(this);
          this.live = true;
          if (failure) setTimeout(() => this.end(failure));
        }
        hear(transcript, isFinal) {
          if (this.results.at(-1)?.isFinal === false) this.results.pop();
          this.results.push(Object.assign([{ transcript }], { isFinal }));
          this.fire("result", { results: this.results });
        }
        end(reason) {
          if (!this.live) return;
          this.live = false;
          if (reason) this.fire("error", { error: reason });
          this.fire("end");
        }
        stop = () => this.end();
        abort = () => this.end("aborted");
      };
    },
    [available, error],
  );

  const listening = () => expect.poll(() => page.evaluate(() => runs.at(-1)?.live)).toBe(true);
  async function hear(text, isFinal) {
    await listening();
    await page.evaluate((result) => runs.at(-1).hear(...result), [text, isFinal]);
  }
  return {
    hear,
    listening,
    /** The first word is heard at once, and the rest after `meanwhile`. */
    async say(text, meanwhile) {
      await listening();
      await page.evaluate(() => runs.at(-1).fire("speechstart"));
      await hear(text.split(" ")[0], false);
      await meanwhile?.();
      await hear(text, true);
    },
    end: (reason) => page.evaluate((why) => runs.at(-1).end(why), reason),
    runs: () =>
      page.evaluate(() => runs.map(({ live, lang, processLocally }) => ({ live, lang, processLocally }))),
  };
}
