import { randomBytes } from "node:crypto";
import { db, save } from "./db.js";
import { HttpError } from "./http.js";

const USER = { name: "Ada Lovelace", email: "ada@example.com" };
const PASSWORD = "correct-horse-battery-9";

const sessionOf = (request) => /(?:^|; )sid=(\w+)/.exec(request.headers.cookie ?? "")?.[1];

export const currentUser = (request) => (db.sessions.includes(sessionOf(request)) ? USER : null);

export const getSession = ({ user }) => ({ user });

export function logIn({ body, response }) {
  if (body.email !== USER.email || body.password !== PASSWORD)
    throw new HttpError(401, "Wrong email or password");
  const session = `planted${randomBytes(12).toString("hex")}`;
  db.sessions.push(session);
  save();
  response.setHeader("Set-Cookie", `sid=${session}; HttpOnly; SameSite=Lax; Path=/`);
  return { user: USER };
}
