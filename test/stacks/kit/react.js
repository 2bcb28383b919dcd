import { createElement } from "react";

const Base = (props) => createElement("button", props);

export function KitButton({ children, onClick }) {
  return createElement("span", null, createElement(Base, { onClick }, children));
}
