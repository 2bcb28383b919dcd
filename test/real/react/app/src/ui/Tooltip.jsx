import * as Primitive from "@radix-ui/react-tooltip";

export const TooltipProvider = Primitive.Provider;

export function Tooltip({ text, children }) {
  return (
    <Primitive.Root>
      <Primitive.Trigger asChild>{children}</Primitive.Trigger>
      <Primitive.Portal>
        <Primitive.Content className="tooltip" sideOffset={4}>
          {text}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
