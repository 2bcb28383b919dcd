export default defineEventHandler(async (event) => {
  const body = await readBody<Partial<Item>>(event);
  const sku = body.sku?.trim().toUpperCase();
  const name = body.name?.trim();
  if (!sku || !name) throw createError({ statusCode: 400, message: "An item needs a code and a name" });

  return updateStock(({ items }) => {
    if (items.some((item) => item.sku === sku))
      throw createError({ statusCode: 409, message: `${sku} is taken` });
    const item = { sku, name, onHand: 0, reorderAt: 5 };
    items.push(item);
    setResponseStatus(event, 201);
    return item;
  });
});
