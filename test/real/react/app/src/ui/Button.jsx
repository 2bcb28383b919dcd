import { Slot } from "@radix-ui/react-slot";
import { cx } from "../lib/cx.js";

export function Button({ asChild, variant = "outline", size, className, ...props }) {
  const Component = asChild ? Slot : "button";
  return (
    <Component
      type={asChild ? undefined : "button"}
      className={cx("button", `button-${variant}`, size && `button-${size}`, className)}
      {...props}
    />
  );
}
