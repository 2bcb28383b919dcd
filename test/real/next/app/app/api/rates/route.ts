import type { NextRequest } from "next/server";

const DOLLARS = new Map([
  ["EUR", 1.08],
  ["GBP", 1.27],
]);

export function GET(request: NextRequest) {
  const currency = request.nextUrl.searchParams.get("currency") ?? "";
  const dollars = DOLLARS.get(currency);
  if (!dollars) return Response.json({ error: "Unknown currency" }, { status: 404 });
  return Response.json({ currency, dollars });
}
