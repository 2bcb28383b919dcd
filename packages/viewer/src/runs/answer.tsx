/** @jsxImportSource preact */
import { MAX_ANSWER, type RunAnswer } from "@showtell/format";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { messageOf } from "../parts/loading";
import { Time } from "../parts/time";
import type { Answer } from "../sources/server";

const PLACES: Record<RunAnswer["from"], string> = {
  page: "the app",
  viewer: "the viewer",
  terminal: "a terminal",
};

export function GivenAnswer({ answer }: { answer: RunAnswer }): VNode {
  const { isRight, text, at, from } = answer;
  return (
    <p>
      <strong>The answer is {isRight ? "yes" : "not yet"}</strong>
      {text ? `: “${text}”` : "."}{" "}
      <span class="muted">
        From {PLACES[from]}, <Time at={at} />
      </span>
    </p>
  );
}

interface AnswerFormProps {
  given: RunAnswer | undefined;
  send(answer: Answer): Promise<void>;
}

/** The buttons stay after an answer, so that it can be changed. */
export function AnswerForm({ given, send }: AnswerFormProps): VNode {
  const [typed, setTyped] = useState("");
  const [failure, setFailure] = useState<string>();

  async function answer(isRight: boolean): Promise<void> {
    try {
      await send({ isRight, text: typed });
      setTyped("");
      setFailure(undefined);
    } catch (error) {
      setFailure(messageOf(error));
    }
  }

  // Not a form, since Enter would then press the first button, and a yes should be meant.
  return (
    <div class="answer" role="group" aria-label="Your answer">
      <div role="status">
        {given ? (
          <>
            <GivenAnswer answer={given} />
            <WhatFollows isRight={given.isRight} />
          </>
        ) : (
          <strong>Is this what you asked for?</strong>
        )}
      </div>
      <div class="choices">
        <input
          aria-label="A line for the agent"
          placeholder={given ? "A new line, to change your answer" : "A line for the agent (optional)"}
          maxLength={MAX_ANSWER}
          value={typed}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
        />
        <button class={given ? "outlined" : "primary"} onClick={() => answer(true)}>
          Yes, that's right
        </button>
        <button class="outlined" onClick={() => answer(false)}>
          Not yet
        </button>
      </div>
      {failure && (
        <p class="notice" role="alert">
          Your answer was not saved. {failure}
        </p>
      )}
    </div>
  );
}

function WhatFollows({ isRight }: { isRight: boolean }): VNode {
  return isRight ? (
    <p>
      Later runs with the same result say fixed, and <code>npx showtell keep --out DIR</code> keeps it as a
      test.
    </p>
  ) : (
    <p>The agent is told that it is not right yet.</p>
  );
}
