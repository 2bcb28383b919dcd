import { parseXml, XmlElement } from "@rgrove/parse-xml";
import { AwsClient } from "aws4fetch";
import type { Address } from "./address";

export interface StoredObject {
  key: string;
  size: number;
  /** Changes when its content does. */
  version: string;
}

export interface Bucket {
  url: string;
  /** Everything under the prefix. */
  list(): Promise<StoredObject[]>;
  read(key: string): AsyncIterable<Uint8Array>;
}

const RETRIES = 3;

/** Credentials come from `env` alone, and no request goes anywhere but the bucket. */
export function openBucket(
  { url, prefix, region }: Address,
  env: NodeJS.ProcessEnv,
  signal: AbortSignal,
): Bucket {
  const { AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey } = env;
  if (!accessKeyId || !secretAccessKey)
    throw new Error(
      "Set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY. Credentials come only from the environment.",
    );
  const client = new AwsClient({
    accessKeyId,
    secretAccessKey,
    sessionToken: env.AWS_SESSION_TOKEN,
    service: "s3",
    region,
    retries: RETRIES,
  });

  async function get(path: string): Promise<Response> {
    const response = await client
      .fetch(`${url}/${path}`, { redirect: "manual", signal })
      .catch((cause: Error) => {
        throw new Error(`${new URL(url).origin} does not answer (${reasonOf(cause)})`, { cause });
      });
    if (!response.ok) throw new Error(await complaintOf(response, region));
    return response;
  }

  async function listPage(token?: string): Promise<XmlElement> {
    // Keys are asked for encoded, since they can hold characters that XML cannot.
    const query = `list-type=2&encoding-type=url&prefix=${encodeURIComponent(prefix)}`;
    const response = await get(`?${query}${token ? `&continuation-token=${encodeURIComponent(token)}` : ""}`);
    const page = await xmlOf(response);
    if (page?.name !== "ListBucketResult")
      throw new Error("the answer is not an S3 listing; check the endpoint");
    return page;
  }

  return {
    url,

    async list() {
      const objects: StoredObject[] = [];
      const tokens = new Set<string>();
      for (let page = await listPage(); ;) {
        objects.push(...objectsIn(page));
        if (textOf(page, "IsTruncated") !== "true") return objects;
        const token = textOf(page, "NextContinuationToken");
        if (!token || tokens.has(token)) throw new Error("the listing is cut short, and names no next page");
        tokens.add(token);
        page = await listPage(token);
      }
    },

    async *read(key) {
      const segments = key.split("/");
      if (segments.some((segment) => segment === "." || segment === ".."))
        throw new Error("a URL cannot name a key with a . or .. segment; rename it in the bucket");
      const { body } = await get(segments.map(encodeURIComponent).join("/"));
      try {
        yield* body ?? [];
      } catch (cause) {
        throw new Error(`the download broke off (${reasonOf(cause as Error)})`, { cause });
      }
    },
  };
}

function objectsIn(page: XmlElement): StoredObject[] {
  // Not every server honours the request to encode.
  const isEncoded = textOf(page, "EncodingType") === "url";
  return childrenOf(page, "Contents").map((item) => {
    const key = textOf(item, "Key");
    return {
      key: isEncoded ? decodeURIComponent(key.replaceAll("+", " ")) : key,
      size: Number(textOf(item, "Size")),
      version: textOf(item, "ETag") || textOf(item, "LastModified"),
    };
  });
}

async function complaintOf(response: Response, region: string): Promise<string> {
  const error = await xmlOf(response);
  const said = error ? [textOf(error, "Code"), textOf(error, "Message")].filter(Boolean).join(": ") : "";
  const home = response.headers.get("x-amz-bucket-region") ?? region;
  const hint = home === region ? "" : `; the bucket is in ${home}, so add --region ${home}`;
  return `the server answered ${response.status}${said && ` (${said})`}${hint}`;
}

async function xmlOf(response: Response): Promise<XmlElement | undefined> {
  const text = await response.text();
  try {
    return parseXml(text).root ?? undefined;
  } catch {
    return undefined;
  }
}

function childrenOf({ children }: XmlElement, name: string): XmlElement[] {
  return children.filter((child): child is XmlElement => child instanceof XmlElement && child.name === name);
}

function textOf(parent: XmlElement, name: string): string {
  return childrenOf(parent, name)[0]?.text ?? "";
}

/** `fetch` says only "fetch failed", and puts the real reason in the error's cause. */
function reasonOf({ cause, message }: Error): string {
  return cause instanceof Error ? cause.message || String((cause as NodeJS.ErrnoException).code) : message;
}
