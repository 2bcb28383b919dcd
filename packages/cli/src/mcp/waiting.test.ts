// The client here gives up on a call as Codex does: it stops listening, and sends no cancellation.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { connectMcp } from "../../../../test/support/mcp";
import { zipOf } from "../../../../test/support/receiver";
import { scratchFolder } from "../../../../test/support/saved";
import { referenceTo } from "../../../library/src/live/folders";
import { leaveNote } from "../../../library/src/live/notes";

async function connect(dir, tool) {
  const agent = await connectMcp(dir);
  onTestFinished(agent.close);
  const wait = async (timeout_seconds = 0) => (await agent.call(tool, { timeout_seconds })).text;
  /** Resolves once the server is waiting. `unheard` is its answer, which this client would never read. */
  async function abandon(seconds = 20) {
    const unheard = wait(seconds);
    await agent.call("list_sessions");
    await agent.call("list_sessions");
    return { unheard };
  }
  return { ...agent, wait, abandon };
}

const say = (dir, id, text) => leaveNote(dir, "s", id, { reference: referenceTo("s", id), text });

test("a remark that went to an abandoned call comes again, until the client has shown that it got it", async () => {
  const dir = scratchFolder("waiting");
  const { wait, abandon, call } = await connect(dir, "wait_for_remark");
  const first = await abandon();
  say(dir, 1, "make it wider");
  expect(await first.unheard).toContain("make it wider");
  expect(await wait(20)).toContain("make it wider");
  expect(await wait()).toBe("No remark yet. Call again to go on waiting.");

  const second = await abandon();
  say(dir, 2, "and taller");
  await second.unheard;
  say(dir, 3, "and red");
  expect(await wait()).toMatch(/and red[^]*and taller/);

  const heard = await abandon();
  say(dir, 4, "and round");
  await heard.unheard;
  await call("answer_remark", { remark: referenceTo("s", 4), status: "working" });
  expect(await wait()).not.toContain("round");
});

test("a newer call gets the remark, and not one that is still waiting", async () => {
  const dir = scratchFolder("waiting");
  const { abandon } = await connect(dir, "wait_for_remark");
  const [older, newer] = [await abandon(2), await abandon()];
  say(dir, 1, "make it wider");
  expect(await newer.unheard).toContain("make it wider");
  expect(await older.unheard).toMatch(/^No remark yet/);
});

test("a remark that a closed client never confirmed goes to the next", async () => {
  const dir = scratchFolder("waiting");
  const first = await connect(dir, "wait_for_remark");
  say(dir, 1, "make it wider");
  await first.wait();
  await first.close();
  expect(await (await connect(dir, "wait_for_remark")).wait(20)).toContain("make it wider");
});

test("a session that went to an abandoned call comes again, unless the client has opened it", async () => {
  const dir = scratchFolder("waiting");
  const { wait, abandon, call } = await connect(dir, "wait_for_session");
  const first = await abandon();
  writeFileSync(join(dir, "one.zip"), zipOf("one"));
  await first.unheard;
  expect(await wait(20)).toMatch(/Session "one"\n# /);
  expect(await wait()).toBe("No session yet. Call again to go on waiting.");

  const second = await abandon();
  writeFileSync(join(dir, "two.zip"), zipOf("two"));
  await second.unheard;
  await call("get_report", { session: "two" });
  expect(await wait()).toBe("No session yet. Call again to go on waiting.");
});
