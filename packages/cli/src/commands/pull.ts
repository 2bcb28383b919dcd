import { basename } from "node:path";
import type { Command } from "commander";
import { addressOf, type Service } from "../pull/address";
import type { Pulled } from "../pull/pull";
import { plural, shortId, size } from "../terminal/formats";
import { onInterrupt } from "../terminal/interrupt";
import { examples, libraryOf, warnOfCopies } from "../terminal/library-options";
import { addCommand, print, progress, warn, type CommonOptions } from "../terminal/output";

const CREDENTIALS_HELP = `
Credentials come from AWS_ACCESS_KEY_ID, AWS_SECRET_ACCESS_KEY and, if it is set,
AWS_SESSION_TOKEN. No profile or instance role is read.`;

export function addPull(program: Command): void {
  addCommand(program, "pull", "Download the sessions in an S3 bucket that the directory lacks")
    .argument("<source>", "s3://bucket/prefix")
    .option(
      "--endpoint <url>",
      "for storage that is not Amazon's (env: AWS_ENDPOINT_URL_S3, AWS_ENDPOINT_URL)",
    )
    .option("--region <name>", "us-east-1 if not given (env: AWS_REGION, AWS_DEFAULT_REGION)")
    .addHelpText("after", CREDENTIALS_HELP)
    .addHelpText(
      "after",
      examples(
        "pull s3://acme/sessions/ --region eu-west-1",
        "pull s3://acme --endpoint http://127.0.0.1:9000",
      ),
    )
    .action(pull);
}

async function pull(source: string, options: CommonOptions & Service): Promise<void> {
  const address = addressOf(source, options, process.env);
  const [{ openBucket }, { pullZips }] = await Promise.all([
    import("../pull/bucket"),
    import("../pull/pull"),
  ]);
  const library = await libraryOf(options);
  const interruption = new AbortController();
  const { signal } = interruption;
  const bucket = openBucket(address, process.env, signal);
  const objects = await bucket.list().catch((cause: Error) => {
    throw new Error(`Cannot list ${source}: ${cause.message}.`, { cause });
  });

  onInterrupt(() => interruption.abort());
  const result = await pullZips(bucket, objects, library.dir, {
    onProgress: progress("Downloading"),
    signal,
  });
  for (const { key, reason } of result.failed) warn(`${key}: ${reason}`);
  await warnOfCopies(
    library,
    result.pulled.map(({ path }) => basename(path)),
  );
  print(options, result, () => describe(result));
  if (signal.aborted) throw new Error("Interrupted. Run it again for the rest.");
  if (result.failed.length) throw new Error(`${plural(result.failed.length, "object")} could not be pulled.`);
}

function describe({ pulled, present, ignored }: Pulled): string {
  const bytes = pulled.reduce((sum, { bytes }) => sum + bytes, 0);
  return [
    ...pulled.map(({ id, path }) => `Pulled ${shortId(id)} to ${path}`),
    `${plural(pulled.length, "new session")}, ${size(bytes)}; ${present} already here.`,
    ignored ? `Ignored ${plural(ignored, "key")} with no .zip at the end.` : "",
  ].join("\n");
}
