import { h } from "vue";

const Base = {
  name: "Base",
  setup:
    (_props, { slots }) =>
    () =>
      h("button", slots.default()),
};

export const KitButton = {
  name: "KitButton",
  setup:
    (_props, { slots }) =>
    () =>
      h("span", h(Base, null, slots)),
};
