import { createRedactor, finish, redactBody } from "@showtell/redact";
import type { PrivacyOptions } from "../config/options";

interface Body {
  text: string;
  rules: Pick<PrivacyOptions, "keys" | "patterns">;
  /** The fingerprints of what the page's own redactor has learnt. */
  secrets: number[];
  privateText: number[];
}

/** Redacts a body away from the page, as the page would. */
export async function redactApart({ text, rules, secrets, privateText }: Body): Promise<string> {
  const redactor = createRedactor(rules);
  redactor.secrets.adopt(secrets);
  redactor.privateText.adopt(privateText);
  return finish(redactBody(text, redactor));
}
