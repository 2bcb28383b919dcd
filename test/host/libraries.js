import * as Sentry from "@sentry/browser";
import axios from "axios";
import { http, HttpResponse, passthrough } from "msw";
import { setupWorker } from "msw/browser";

// Without service workers MSW patches fetch and XHR, which is the case that could clash with us.
delete Navigator.prototype.serviceWorker;

Object.assign(window, {
  Sentry,
  startSentry: () => Sentry.init({ dsn: `http://key@${location.host}/1` }),
  startMocks: () =>
    setupWorker(
      http.get("/mocked", () => HttpResponse.json({ from: "msw" })),
      http.all(/\/(?:real|missing|api\/1)/, passthrough),
    ).start({ quiet: true }),
  async callEverything() {
    const { fetch: detached } = window;
    const outcomes = [await (await detached("/mocked")).json()];
    for (const adapter of ["xhr", "fetch"]) {
      outcomes.push((await axios.get("/mocked", { adapter })).data);
      outcomes.push((await axios.post("/real", { adapter }, { adapter })).data);
      outcomes.push(await axios.get("/missing", { adapter }).catch(({ code, status }) => [code, status]));
    }
    return outcomes;
  },
});
