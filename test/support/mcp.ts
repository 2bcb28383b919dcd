import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { CLI } from "./cli";

/** A real client of the built server. `problems` collects whatever it could not parse as a protocol message. */
export async function connectMcp(dir, ...flags) {
  const client = new Client({ name: "test", version: "0" });
  const transport = new StdioClientTransport({
    command: process.execPath,
    args: [CLI, "mcp", "--dir", dir, ...flags],
    env: process.env,
    stderr: "pipe",
  });
  const problems = [];
  let log = "";
  client.onerror = (error) => problems.push(error.message);
  transport.stderr.on("data", (text) => (log += text));
  await client.connect(transport);
  return {
    client,
    problems,
    log: () => log,
    close: () => client.close(),
    async call(name, input = {}) {
      const { content, isError } = await client.callTool({ name, arguments: input }, undefined, {
        timeout: 120_000,
      });
      return { isError, text: content[0].text, images: content.filter(({ type }) => type === "image") };
    },
  };
}
