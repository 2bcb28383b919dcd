"use server";
import { redirect } from "next/navigation";
import { endSession, startSession } from "@/lib/auth";

export async function signIn(_previous: unknown, form: FormData) {
  const email = String(form.get("email")).trim().toLowerCase();
  if (await startSession(email, String(form.get("password")))) redirect("/claims");
  return { email, error: "Wrong email or password." };
}

export async function signOut() {
  await endSession();
  redirect("/login");
}
