const LOOPBACK = /^(?:(?:.+\.)?localhost|127\.0\.0\.[1-9]|\[::1\])$/;

/** A replay repeats real requests, so it reaches only this machine and the hosts that were named. */
export interface Hosts {
  allows(url: string): boolean;
  isLoopback(host: string): boolean;
  /** Throws if the address is not allowed, and says which flag would allow it. */
  check(url: string): URL;
  /** Chromium's own flags, which also hold for redirects, frames, workers and sockets. */
  flags: string[];
}

export function allowHosts(names: string[] = []): Hosts {
  const allowed = names.map(hostNameOf);
  const allowsHost = (host: string): boolean => LOOPBACK.test(host) || allowed.includes(host);
  const allows = (url: string): boolean =>
    URL.canParse(url) && /^(?:http|ws)s?:$/.test(new URL(url).protocol) && allowsHost(new URL(url).hostname);
  // Listed one by one, since a pattern such as `127.*` would also match someone's host name.
  const loopback = [
    "localhost",
    "*.localhost",
    "::1",
    ...Array.from({ length: 9 }, (_, index) => `127.0.0.${index + 1}`),
  ];
  const exceptions = [...loopback, ...allowed.map((host) => host.replace(/^\[|\]$/g, ""))].map(
    (host) => `EXCLUDE ${host}`,
  );

  return {
    allows,
    isLoopback: (host) => LOOPBACK.test(host),
    flags: [
      "--no-proxy-server",
      // A dev server signs its own certificate.
      "--allow-insecure-localhost",
      `--host-resolver-rules=MAP * ~NOTFOUND, ${exceptions.join(", ")}`,
    ],
    check(url) {
      if (!URL.canParse(url) || !/^https?:$/.test(new URL(url).protocol))
        throw new Error(`${url} is not an http or https address, such as http://localhost:5173.`);
      if (!allows(url))
        throw new Error(
          `${new URL(url).hostname} is not this machine, and a replay repeats real requests. To go ahead, add --allow-host ${new URL(url).hostname}.`,
        );
      return new URL(url);
    },
  };
}

function hostNameOf(name: string): string {
  const url = name.includes("://") ? name : `http://${name}`;
  const host = URL.canParse(url) ? new URL(url).hostname : "";
  if (!/^(?:[\w.-]+|\[[\da-f:]+\])$/.test(host))
    throw new Error(`--allow-host takes a host name, such as staging.example.com, and not "${name}".`);
  return host;
}
