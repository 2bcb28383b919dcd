import type { Session } from "@showtell/format";
import { pathOf } from "../requests/addresses";
import { isPassword } from "./stand-ins";
import type { ReplayStep } from "./steps";
import type { Variable } from "./variables";

/** The part of a session in which the person signed in. */
export interface SignInSteps {
  password: Variable;
  /** From the typing of the password to the step that let them in. */
  steps: ReplayStep[];
  /** The address that signing in led to. */
  destination?: string;
}

const SIGN_IN =
  /(?:log|sign)[ _-]?(?:in|on)\b|\bauth|sessions?\b|anmeld|connexion|iniciar|entrar|登录|登入|ログイン|로그인|войти/i;
const SIGN_OUT =
  /(?:log|sign)[ _-]?(?:out|off)\b|abmeld|déconnex|cerrar sesión|退出登录|登出|ログアウト|로그아웃|выйти/i;
/** The most steps that signing in may take, with room for a second factor. */
const MAX_STEPS = 12;

export function findSignIn({ info, events }: Session, steps: ReplayStep[]): SignInSteps | undefined {
  const navigations = events.filter((event) => event.type === "navigation");
  for (const [index, step] of steps.entries()) {
    const password = passwordOf(step);
    if (!password) continue;
    const address = navigations.findLast(({ t }) => t < step.t)?.to ?? info.url;
    const found = readSignIn(password, steps.slice(index, index + MAX_STEPS), address);
    if (found) return found;
  }
  return undefined;
}

export function isSignOutRequest({ method, url }: { method: string; url: string }): boolean {
  return SIGN_OUT.test(pathOf(url)) || (method === "DELETE" && /\/sessions?\/?$/.test(pathOf(url)));
}

/** A form that the browser itself posts leaves no request, so the button's name counts too. */
export function signsOut({ action, requests }: ReplayStep): boolean {
  return (
    requests.some(isSignOutRequest) || (action.kind === "click" && SIGN_OUT.test(action.target.name ?? ""))
  );
}

/** A session that signs in began signed out, unless it first signs out. */
export function beginsSignedIn(steps: ReplayStep[], signIn: SignInSteps | undefined): boolean {
  return !signIn || steps.slice(0, steps.indexOf(signIn.steps[0]!)).some(signsOut);
}

function readSignIn(password: Variable, following: ReplayStep[], address: string): SignInSteps | undefined {
  const leaves = following.findIndex(
    ({ navigation }) => navigation && pathOf(navigation) !== pathOf(address),
  );
  const sends = following.findIndex(({ requests }) => requests.some(({ method }) => method === "POST"));
  const isOnItsOwnPage = SIGN_IN.test(pathOf(address) + (address.split("#")[1] ?? ""));
  const end = isOnItsOwnPage && leaves >= 0 ? leaves : [sends, leaves].find((at) => at >= 0);
  if (end === undefined) return undefined;
  const steps = following.slice(0, end + 1);
  const { action, requests, navigation } = steps.at(-1)!;
  // A second password field means signing up or changing a password, and not signing in.
  if (steps.some((step) => (passwordOf(step)?.variable ?? password.variable) !== password.variable))
    return undefined;
  const signs = [
    ...requests.map(({ url }) => pathOf(url)),
    action.kind === "click" ? action.target.name : "",
  ];
  const isSignIn = isOnItsOwnPage || signs.some((sign) => SIGN_IN.test(sign ?? ""));
  return isSignIn ? { password, steps, destination: navigation } : undefined;
}

function passwordOf({ action }: ReplayStep): Variable | undefined {
  return action.kind === "fill" && "variable" in action.value && isPassword(action.value.standIn)
    ? action.value
    : undefined;
}
