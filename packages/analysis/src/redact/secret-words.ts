/** What the web's main languages call a password, a one-time code, and a card's number or security code. */
const WORDS = [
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

export const SECRET_IN_OTHER_LANGUAGES = new RegExp(WORDS.join("|"), "iu");
