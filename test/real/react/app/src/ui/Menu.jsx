import * as Primitive from "@radix-ui/react-dropdown-menu";

export function Menu({ trigger, children }) {
  return (
    <Primitive.Root>
      <Primitive.Trigger asChild>{trigger}</Primitive.Trigger>
      <Primitive.Portal>
        <Primitive.Content className="popup" align="end" sideOffset={4}>
          {children}
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

export const MenuItem = (props) => <Primitive.Item className="popup-item" {...props} />;
