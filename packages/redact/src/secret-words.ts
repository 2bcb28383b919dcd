// The names of secrets, in lower case. A space stands where a key may or may not part two words. The vocabulary covers
// what Sentry, Datadog, Rails and Django filter by default.

/** What the web's main languages call a password, a one-time code, and a card's number or security code. */
const OTHER_LANGUAGES = [
  "密码|密碼|口令|验证码|驗證碼|校验码|动态码|安全码|卡号|卡號|密钥|令牌",
  "パスワード|暗証番号|(?:認証|確認|セキュリティ)コード|カード番号",
  "비밀\\s?번호|인증\\s?(?:번호|코드)|카드\\s?번호",
  "парол[ьяеи]|код подтверждения|номер карты",
  "passwort|kennwort|(?:bestätigungs|sicherheits|einmal)code|kartennummer",
  "mot[ _-]?de[ _-]?passe|code de (?:vérification|sécurité)|numéro de carte|cryptogramme",
  "contrase[ñn]a|código de (?:verificación|seguridad|verificação|segurança)|número d[eo] (?:tarjeta|cartão)|(?<!\\p{L})senha|palavra-passe",
  "codice di (?:verifica|sicurezza)|numero (?:della )?carta",
  "wachtwoord|verificatiecode|lösenord|adgangskode|passord|salasana|has[łl]o(?!\\p{L})|(?<!\\p{L})heslo|jelszó",
  "[şs]ifre(?!\\p{L})|parola(?!\\p{L})|doğrulama kodu|kata[ _]?sandi|mật khẩu|mã xác (?:minh|thực)",
  "كلمة (?:المرور|السر)|رمز التحقق|رمز عبور|סיסמה|पासवर्ड|รหัสผ่าน|κωδικός πρόσβασης",
];

function anyOf(...phrases: string[]): string {
  return `(?:${phrases.join("|").replaceAll(" ", " ?")})`;
}

/** Secret wherever it stands in a key, as in `password_confirmation`. */
export const ALWAYS_SECRET = anyOf(
  String.raw`pass (?:word|wd|phrase|code|hash)(?!less)|secret(?!ar|ion)|\b(?:cvv|cvc|ssn)\b`,
  ...OTHER_LANGUAGES,
);

/** Secret as the last of a key's words, and likely to be so before another. */
export const SECRET_NOUN = anyOf(
  "token|(?:access|refresh|api|auth|id) tokens|credentials?|jwt|sess(?:ion)? id",
  "(?:api|app|application|access|private|signing|signature|encryption|master|consumer) keys?(?: id)?",
  "(?:licen[cs]e|subscription|session|auth|recovery|ssh|gpg|pgp) keys?(?: id)?",
  "(?:security|verification|recovery|backup|scratch|access|reset|login|sms|mfa|2 fa|two factor|one time) codes?",
  String.raw`(?:card|cc|routing|social security) (?:number|num|no)\b|credit card|security answer`,
  "(?:seed|recovery) phrase|mnemonic|code verifier|saml response|connection string|(?:database|db) ur[il]|pkcs 8",
  String.raw`\b[th]?otp`,
);

/** Secret only as the last word: `pin_color` and `cookie_banner` are not. The short ones must be whole words. */
export const AMBIGUOUS_NOUN = anyOf(
  "authorization|cookies?|signature|assertion",
  String.raw`\b(?:auth|bearer|pass|pwd?|pin|csc|sid|sig|[cx]srf)`,
);

/** Words that may follow a secret's name and leave it the secret, as in `token_value`, `pinCode` and `cvv2`. */
export const CARRIER = anyOf(
  String.raw`\d|val|values?|data|raw|text|string|str|hash|digest|codes?|number|digits|input|field|header|list`,
  "confirm|confirmation|again|old|new|plain|encrypted|base",
);

/** Words that end a key which only says something about a secret, or names a record. */
export const DESCRIPTION = anyOf(
  "u?u?ids?|sku|slug|types?|kind|names?|label|title|symbol|status|method|provider|scopes?|format|version|mode",
  "at|on|in|date|time|expiry|expires|expiration|ttl|length|size|strength|policy|error|message|enabled|required",
);

/** A key with one of these words counts tokens, as `max_tokens` does, and holds no secret. */
export const QUANTITY = anyOf(
  "max|min|total|num|count|used|usage|limit|remaining|input|output|prompt|completion",
);

/** Where a sign-in is kept. These count within a word too, as in `nextauth`. */
export const SIGN_IN = anyOf(
  "token|session|jwt|credential|auth(?!or(?!i[sz]))|bearer|[cx]srf|oidc|msal|cognito",
);

/** Ordinary words, under which only a long random value is a secret. */
export const MAYBE_SECRET = anyOf(
  "keys?|code|ticket|salt|nonce|crypt|cipher|certificate|jti|identity|remember|pkce|sso|saml|mfa|2 fa",
);
