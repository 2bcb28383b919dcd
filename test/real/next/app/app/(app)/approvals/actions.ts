"use server";
import { revalidatePath } from "next/cache";
import { requireUser } from "@/lib/auth";
import { listAwaitingApproval, setStatus } from "@/lib/claims";

export async function approveClaims(ids: number[]) {
  const user = await requireUser();
  const waiting = await listAwaitingApproval(user.id);
  for (const claim of waiting) if (ids.includes(claim.id)) await setStatus(claim.id, "approved");
  revalidatePath("/approvals");
}
