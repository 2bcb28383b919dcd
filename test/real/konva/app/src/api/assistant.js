import { send } from "./client.js";

/** Yields the answer piece by piece, as the assistant writes it. */
export async function* ask(question) {
  const response = await send("POST", "/assistant", { question });
  const reader = response.body.getReader();
  const decoder = new TextDecoder();
  for (;;) {
    const { done, value } = await reader.read();
    if (done) return;
    yield decoder.decode(value, { stream: true });
  }
}
