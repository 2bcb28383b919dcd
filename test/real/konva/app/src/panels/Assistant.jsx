import { useState } from "react";
import { ask } from "../api/assistant.js";
import { report } from "../store/board.js";

export function Assistant() {
  const [answer, setAnswer] = useState("");
  const [isWriting, setIsWriting] = useState(false);

  async function submit(event) {
    event.preventDefault();
    const question = new FormData(event.currentTarget).get("question");
    setAnswer("");
    setIsWriting(true);
    try {
      for await (const piece of ask(question)) setAnswer((text) => text + piece);
    } catch (error) {
      report(error);
    } finally {
      setIsWriting(false);
    }
  }

  return (
    <section>
      <h2>Assistant</h2>
      <form onSubmit={submit}>
        <input name="question" aria-label="Question" placeholder="What next?" autoComplete="off" required />
        <button disabled={isWriting}>Ask the assistant</button>
      </form>
      {answer && (
        <p className="answer" aria-busy={isWriting}>
          {answer}
        </p>
      )}
    </section>
  );
}
