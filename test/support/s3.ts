import { spawn } from "node:child_process";
import { once } from "node:events";
import { ROOT, scratchFolder } from "./saved";

export const S3_KEYS = { AWS_ACCESS_KEY_ID: "S3RVER", AWS_SECRET_ACCESS_KEY: "S3RVER" };

/** Pages of three, so that paging needs no thousand objects. */
const SERVER = `
  const server = new (require("s3rver"))(JSON.parse(process.argv[1]));
  server.middleware.unshift((context, next) => {
    if (context.query["list-type"]) context.querystring += "&max-keys=3";
    return next();
  });
  server.run().then(({ port }) => console.log(port));
`;

/** s3rver on loopback, with one bucket. It has a process of its own, because its page tokens need a legacy cipher. */
export async function startS3(name, cors) {
  const directory = scratchFolder("s3");
  const options = { address: "127.0.0.1", port: 0, silent: true, directory };
  const settings = JSON.stringify({ ...options, configureBuckets: [{ name, configs: [cors] }] });
  const child = spawn(process.execPath, ["--openssl-legacy-provider", "-e", SERVER, settings], { cwd: ROOT });
  let complaint = "";
  child.stderr.on("data", (text) => (complaint += text));
  const [port] = await Promise.race([once(child.stdout, "data"), once(child, "close")]);
  if (!Buffer.isBuffer(port)) throw new Error(complaint);
  return { endpoint: `http://127.0.0.1:${/\d{4,}/.exec(port)}`, close: () => child.kill() };
}
