export async function checkCoupon(code: string) {
  const response = await fetch("/api/coupon", asJson({ code }));
  return response.json();
}

export async function placeOrder(order: Record<string, unknown>) {
  const response = await fetch("/api/orders", asJson(order));
  return response.ok ? response.json() : null;
}

function asJson(body: unknown): RequestInit {
  return { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
}
