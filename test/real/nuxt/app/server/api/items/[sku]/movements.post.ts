export default defineEventHandler(async (event) => {
  const { direction, quantity, reason } = await readBody<{
    direction: "in" | "out";
    quantity: number;
    reason: string;
  }>(event);
  if (!Number.isInteger(quantity) || quantity < 1)
    throw createError({ statusCode: 400, message: "Enter a whole number above zero" });

  return updateStock((stock) => {
    const item = findItem(stock, getRouterParam(event, "sku"));
    const change = direction === "out" ? -quantity : quantity;
    if (item.onHand + change < 0) throw createError({ statusCode: 409, message: `Only ${item.onHand} left` });
    const movement = { id: (stock.movements.at(-1)?.id ?? 0) + 1, sku: item.sku, change, reason };
    stock.movements.push(movement);
    item.onHand += change;
    return movement;
  });
});
