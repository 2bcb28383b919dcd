const ORIGIN = process.env.APP_ORIGIN ?? "http://localhost:3000";

export async function toDollarCents(amount: number, currency: string) {
  if (currency === "USD") return amount;
  const response = await fetch(`${ORIGIN}/api/rates?currency=${encodeURIComponent(currency)}`, {
    cache: "no-store",
  });
  if (!response.ok) throw new Error(`No exchange rate for ${currency}: ${response.status}`);
  const { dollars } = (await response.json()) as { dollars: number };
  return Math.round(amount * dollars);
}
