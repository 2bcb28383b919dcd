// Imported by the server that Nuxt runs in a worker thread, so that the plugin can watch it from the main thread.
import { watchThisThread } from "./server-watch/watch";
import { callsBetweenThreads } from "./server-watch/worker-channel";

void callsBetweenThreads<{ started(): void }>(watchThisThread()).started.asEvent();
