import { randomBytes } from "node:crypto";
import { cookies } from "next/headers";
import { redirect } from "next/navigation";
import { cache } from "react";
import { query, queryOne } from "./db";
import { matchesHash } from "./passwords";

const COOKIE = "session";

export async function startSession(email: string, password: string) {
  const user = await queryOne<{ id: number; hash: string }>(
    "select id, password_hash as hash from users where email = ?",
    email,
  );
  if (!user || !matchesHash(password, email, user.hash)) return false;
  const token = `planted${randomBytes(4).toString("hex")}`;
  await query("insert into sessions (token, user_id) values (?, ?)", token, user.id);
  (await cookies()).set(COOKIE, token, { httpOnly: true, sameSite: "lax", maxAge: 7 * 24 * 3600 });
  return true;
}

export async function endSession() {
  const jar = await cookies();
  await query("delete from sessions where token = ?", jar.get(COOKIE)?.value ?? "");
  jar.delete(COOKIE);
}

export const currentUser = cache(async () =>
  queryOne<{ id: number; name: string }>(
    "select u.id, u.name from sessions s join users u on u.id = s.user_id where s.token = ?",
    (await cookies()).get(COOKIE)?.value ?? "",
  ),
);

export async function requireUser() {
  return (await currentUser()) ?? redirect("/login");
}
