import { chooseExport, type WriteUp } from "@showtell/analysis/exports";
import { JOB_HEADER, type Job, type Session } from "@showtell/format";
import type { OnProgress } from "../files";
import { IN_PAGE, type Workshop, type Written } from "../workshop";
import { sendInParts } from "./hand-over";

type Texts = Record<"agent" | "prompt" | "markdown", string>;

const UNWRITTEN = `# The report is not written yet

The dev server had stopped when this session was saved. All that was recorded is in the other files.
Run \`npx showtell import\` on this zip, which writes the report and the test.
`;

/** The page does the work if the dev server refuses it. With the dev server gone, the code for that is gone too. */
export const ON_DEV_SERVER: Workshop = {
  write: (draft) =>
    writeOnDevServer(draft)
      .catch(() => IN_PAGE.write(draft))
      .catch(() => leaveUnwritten(draft)),
  remux: (parts, type, onProgress) =>
    remuxOnDevServer(parts, type, onProgress).catch(() => IN_PAGE.remux(parts, type, onProgress)),
};

function ask<Answer>(job: Job, body: BlobPart[], onProgress?: OnProgress): Promise<Answer> {
  return sendInParts(new Blob(body), { [JOB_HEADER]: JSON.stringify(job) }, onProgress);
}

async function writeOnDevServer(draft: Session): Promise<Written> {
  const { texts, ...written } = await ask<WriteUp & { texts: Texts }>({ kind: "write" }, [
    JSON.stringify(draft),
  ]);
  return withExports(written, texts);
}

async function remuxOnDevServer(
  ...[parts, type, onProgress]: Parameters<Workshop["remux"]>
): ReturnType<Workshop["remux"]> {
  const job: Job = {
    kind: "remux",
    type,
    parts: parts.map(({ data, start, end }) => ({ size: data.size, start, end })),
  };
  const answer = await ask<Blob>(
    job,
    parts.map(({ data }) => data),
    onProgress,
  );
  const wasRead = new Uint8Array(await answer.slice(0, parts.length).arrayBuffer());
  return {
    file: answer.slice(parts.length, answer.size, type),
    joined: parts.filter((_, index) => wasRead[index]),
  };
}

function leaveUnwritten({ info, ...records }: Session): Written {
  const not_captured = [...info.not_captured, { what: "report", why: "the dev server had stopped" }];
  const session = { info: { ...info, not_captured }, ...records };
  const texts = { agent: UNWRITTEN, prompt: UNWRITTEN, markdown: UNWRITTEN };
  return withExports(
    { session, report: UNWRITTEN, test: "// `npx showtell import` writes this test.\n" },
    texts,
  );
}

function withExports(written: WriteUp, texts: Texts): Written {
  const { info, events, remarks } = written.session;
  const toJson = (): string => `${JSON.stringify({ info, events, remarks }, null, 2)}\n`;
  return { ...written, export: (format) => chooseExport({ ...texts, json: "" }, format) || toJson() };
}
