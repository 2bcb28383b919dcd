export default defineEventHandler((event) => {
  const stock = readStock();
  const item = findItem(stock, getRouterParam(event, "sku"));
  const movements = stock.movements.filter(({ sku }) => sku === item.sku).reverse();
  const lastDelivery = movements.find(({ change }) => change > 0);
  return { ...item, movements, lastDelivered: lastDelivery?.change ?? null };
});
