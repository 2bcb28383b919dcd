// The page never knew the server's secrets, and so could not remove them.
import {
  createRedactor,
  finish,
  learnCredentials,
  mapStrings,
  redactBody,
  REDACTED,
  withoutOpaque,
  type Redactor,
} from "@showtell/redact";

type Environment = Record<string, string | undefined>;

const MAX_TEXT = 500;
const MIN_SECRET = 8;
/** Variables that a bundler puts into the page, and those of the shell and its tools. */
const PUBLIC_NAME =
  /^(?:VITE_|(?:NEXT_|NUXT_)?PUBLIC_|npm_(?:package|lifecycle|command)|NODE_ENV$|_|SHOWTELL_|LANG|LC_|USER$|LOGNAME$|HOST)/;

/** Any variable may be a secret, whatever its name. Of an address that is what follows the host, and of a path nothing. */
function valuesIn(environment: Environment): string[] {
  return Object.entries(environment)
    .flatMap(([name, value = ""]) =>
      PUBLIC_NAME.test(name) || /^(?:\.{0,2}\/|[A-Z]:\\)/.test(value) ? [] : value,
    )
    .map((value) => value.replace(/^https?:\/\/[^/@]*(?:\/|$)(?:api\/?(?:v\d+\/?)?$)?/, ""))
    .flatMap((value) => (value.length < MIN_SECRET ? [] : [value, encodeURIComponent(value.toWellFormed())]))
    .sort((a, b) => b.length - a.length);
}

function removerFor(environment: Environment): { redactor: Redactor; withoutValues(text: string): string } {
  const [redactor, values] = [createRedactor(), valuesIn(environment)];
  for (const [name, value] of Object.entries(environment))
    learnCredentials(name.replace(/_KEY$/, "_SECRET"), value ?? "", redactor);
  return {
    redactor,
    withoutValues: (text) => values.reduce((rest, value) => rest.replaceAll(value, REDACTED), text),
  };
}

export function withoutServerSecrets(text: string, environment: Environment): string {
  const { redactor, withoutValues } = removerFor(environment);
  return withoutOpaque(redactor.excerpt(withoutValues(text), MAX_TEXT));
}

/** The same for a function's local values, whose names tell of secrets too. */
export function withoutSecretValues(
  locals: Record<string, unknown>,
  environment: Environment,
): Record<string, unknown> {
  const { redactor, withoutValues } = removerFor(environment);
  const redacted = finish(redactBody(JSON.stringify(mapStrings(locals, withoutValues)), redactor));
  return mapStrings(JSON.parse(redacted) as typeof locals, withoutOpaque);
}
