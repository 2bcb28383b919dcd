import { scryptSync, timingSafeEqual } from "node:crypto";

export const hashPassword = (password: string, salt: string) =>
  scryptSync(password, salt, 32).toString("hex");

export const matchesHash = (password: string, salt: string, hash: string) =>
  timingSafeEqual(Buffer.from(hashPassword(password, salt)), Buffer.from(hash));
