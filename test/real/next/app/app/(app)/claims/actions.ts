"use server";
import { revalidatePath } from "next/cache";
import { notFound, redirect } from "next/navigation";
import { requireUser } from "@/lib/auth";
import { deleteClaim, findClaim, insertClaim, insertComment, setStatus } from "@/lib/claims";
import { isDuplicate } from "@/lib/db";
import { deleteExpense, insertExpense } from "@/lib/expenses";
import { objectionTo } from "@/lib/policy";
import { toDollarCents } from "@/lib/rates";

export type FormState = { error?: string; values?: Record<string, string> };

const valuesOf = (form: FormData) =>
  Object.fromEntries([...form].map(([name, value]) => [name, String(value).trim()]));

async function requireDraft(id: number) {
  const user = await requireUser();
  const claim = await findClaim(id, user.id);
  if (claim?.status !== "draft") notFound();
}

export async function createClaim(_previous: FormState, form: FormData): Promise<FormState> {
  const user = await requireUser();
  const { title } = valuesOf(form);
  if (!title) return { error: "Give the claim a title." };
  let id: number;
  try {
    id = await insertClaim(user.id, title);
  } catch (error) {
    if (isDuplicate(error)) return { error: "You already have a claim with this title.", values: { title } };
    throw error;
  }
  revalidatePath("/claims");
  redirect(`/claims/${id}`);
}

export async function addExpense(claimId: number, _previous: FormState, form: FormData): Promise<FormState> {
  await requireDraft(claimId);
  const values = valuesOf(form);
  const { description, category, spentOn, currency = "USD" } = values;
  if (!description || Number.isNaN(Date.parse(spentOn)))
    return { error: "Say what it was, and when.", values };

  const paid = Math.round(Number(values.amount) * 100);
  const cents = await toDollarCents(paid, currency);
  const receipt = values.receipt || null;
  const objection = objectionTo({ category, cents, receipt });
  if (objection) return { error: objection, values };

  try {
    await insertExpense(claimId, { description, category, spentOn, receipt, currency, paid, cents });
  } catch (error) {
    if (isDuplicate(error)) return { error: `Receipt ${receipt} has been claimed already.`, values };
    throw error;
  }
  revalidatePath(`/claims/${claimId}`);
  return {};
}

export async function removeExpense(claimId: number, expenseId: number) {
  await requireDraft(claimId);
  await deleteExpense(claimId, expenseId);
  revalidatePath(`/claims/${claimId}`);
}

export async function submitClaim(id: number) {
  await requireDraft(id);
  await setStatus(id, "submitted");
  revalidatePath("/claims");
  redirect("/claims");
}

export async function discardClaim(id: number) {
  await requireDraft(id);
  await deleteClaim(id);
  revalidatePath("/claims");
  redirect("/claims");
}

export async function addComment(claimId: number, form: FormData) {
  const user = await requireUser();
  if (!(await findClaim(claimId, user.id))) notFound();
  const { body } = valuesOf(form);
  if (body) await insertComment(claimId, user.id, body);
  revalidatePath(`/claims/${claimId}`);
}
