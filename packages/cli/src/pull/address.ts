export interface Address {
  /** The bucket's URL, with no slash at the end. */
  url: string;
  prefix: string;
  region: string;
}

export interface Service {
  endpoint?: string;
  region?: string;
}

/** Where `s3://bucket/prefix` is. It is not parsed as a URL: `?`, `#` and `%` are ordinary characters in a key. */
export function addressOf(source: string, service: Service, env: NodeJS.ProcessEnv): Address {
  const [, bucket, prefix = ""] = /^s3:\/\/(\w[\w.-]*)(?:\/(.*))?$/s.exec(source) ?? [];
  if (!bucket) throw new Error(`${source} is not of the form s3://bucket/prefix.`);
  const region = service.region || env.AWS_REGION || env.AWS_DEFAULT_REGION || "us-east-1";
  if (!/^[\w-]+$/.test(region)) throw new Error(`${region} is not a region, such as eu-west-1.`);

  const endpoint = service.endpoint ?? (env.AWS_ENDPOINT_URL_S3 || env.AWS_ENDPOINT_URL || undefined);
  if (endpoint !== undefined) {
    if (!/^https?:\/\/[^?#@]+$/i.test(endpoint) || !URL.canParse(endpoint))
      throw new Error("The endpoint must be a plain http or https URL, such as https://s3.example.com.");
    return { url: `${endpoint.replace(/\/+$/, "")}/${bucket}`, prefix, region };
  }
  const host = `s3.${region}.amazonaws.com${region.startsWith("cn-") ? ".cn" : ""}`;
  // Amazon's certificate covers only one label before the host, so a bucket with a dot in its name goes in the path.
  const url = /^[a-z\d-]+$/.test(bucket) ? `https://${bucket}.${host}` : `https://${host}/${bucket}`;
  return { url, prefix, region };
}
