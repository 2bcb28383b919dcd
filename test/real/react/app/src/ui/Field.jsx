import { useId } from "react";
import { Slot } from "@radix-ui/react-slot";

export function Field({ label, children }) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <Slot id={id}>{children}</Slot>
    </div>
  );
}

export const Input = (props) => <input className="input" {...props} />;

export const Textarea = (props) => <textarea className="input" rows={3} {...props} />;
