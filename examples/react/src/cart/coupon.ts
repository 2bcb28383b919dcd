import { checkCoupon } from "./api";

export async function discountFor(code: string): Promise<number> {
  const { coupon } = await checkCoupon(code);
  return coupon.percent / 100;
}
