import type { NextRequest } from "next/server";
import { currentUser } from "@/lib/auth";
import { spendingBetween } from "@/lib/expenses";

const isoDay = (time: number) => new Date(time).toISOString().slice(0, 10);

export async function GET(request: NextRequest) {
  if (!(await currentUser())) return Response.json({ error: "Sign in first" }, { status: 401 });
  const period = request.nextUrl.searchParams.get("month") ?? "";
  if (!/^\d{4}-\d{2}$/.test(period)) return Response.json({ error: "Expected YYYY-MM" }, { status: 400 });

  const [year, month] = period.split("-").map(Number);
  const start = isoDay(Date.UTC(year, month - 1, 1));
  const end = isoDay(Date.UTC(year, month, 1));
  return Response.json({ categories: await spendingBetween(start, end) });
}
