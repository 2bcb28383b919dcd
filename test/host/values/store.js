import { legacy_createStore as createStore } from "redux";

const cart = { count: 0, total: 0 };
window.getterCalls = 0;
const spy = {
  get calls() {
    return ++window.getterCalls;
  },
};

export const store = createStore((state = { cart, spy }, { type, line }) => {
  if (type !== "add") return state;
  const count = state.cart.count + line.quantity;
  return { ...state, cart: { count, total: line.cents }, buyer: line.buyer, auth: { token: line.token } };
});
