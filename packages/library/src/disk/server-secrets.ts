import {
  createRedactor,
  finish,
  learnCredentials,
  mapStrings,
  redactBody,
  withoutOpaque,
  type Redactor,
} from "@showtell/redact";

type Environment = Record<string, string | undefined>;

const MAX_TEXT = 500;

/** A redactor that knows the secrets among a server's environment variables. */
function redactorFor(environment: Environment): Redactor {
  const redactor = createRedactor();
  for (const [name, value] of Object.entries(environment))
    learnCredentials(name.replace(/_KEY$/, "_SECRET"), value ?? "", redactor);
  return redactor;
}

/** The page never knew the server's secrets, and so could not remove them. */
export function withoutServerSecrets(text: string, environment: Environment): string {
  return withoutOpaque(redactorFor(environment).excerpt(text, MAX_TEXT));
}

/** The same for a function's local values, whose names tell of secrets too. */
export function withoutSecretValues(
  locals: Record<string, unknown>,
  environment: Environment,
): Record<string, unknown> {
  const redacted = finish(redactBody(JSON.stringify(locals), redactorFor(environment)));
  return mapStrings(JSON.parse(redacted) as typeof locals, withoutOpaque);
}
