export interface Product {
  id: string;
  name: string;
  cents: number;
  stock: number;
  glaze: string;
  outline: string;
}

export const PRODUCTS: Product[] = [
  {
    id: "mug",
    name: "Morning mug",
    cents: 2400,
    stock: 18,
    glaze: "#c8734d",
    outline: "M28 26h36v8h6a12 12 0 0 1 0 26h-6v6q0 10-10 10H38q-10 0-10-10zM64 41v12h5a5 5 0 0 0 0-12z",
  },
  {
    id: "bowl",
    name: "Noodle bowl",
    cents: 3200,
    stock: 9,
    glaze: "#4f7f78",
    outline: "M14 40h72q-2 24-24 31v5H38v-5q-22-7-24-31z",
  },
  {
    id: "vase",
    name: "Bud vase",
    cents: 4600,
    stock: 2,
    glaze: "#51608f",
    outline: "M42 16h16l-2 20q16 12 14 28q-1 14-12 16H42q-11-2-12-16q-2-16 14-28z",
  },
];

export function formatPrice(cents: number) {
  return `$${(cents / 100).toFixed(2)}`;
}
