import { randomBytes } from "node:crypto";
import { db } from "./db.js";
import { ApiError } from "./errors.js";

const PASSWORD = "correct-horse-battery-9";

export function requireSignIn(token) {
  if (!db.tokens.includes(token)) throw new ApiError(401, "登录已过期，请重新登录");
}

export function login({ body }) {
  if (body.email !== db.profile.email || body.password !== PASSWORD)
    throw new ApiError(400, "邮箱或密码错误");
  const token = `planted${randomBytes(12).toString("hex")}`;
  db.tokens.push(token);
  return { token };
}

export function logout({ token }) {
  db.tokens = db.tokens.filter((each) => each !== token);
}

export const profile = () => db.profile;

export function updateProfile({ body: { name, notify, digest, channels } }) {
  if (!name) throw new ApiError(400, "请填写昵称");
  return Object.assign(db.profile, { name, notify, digest, channels });
}
