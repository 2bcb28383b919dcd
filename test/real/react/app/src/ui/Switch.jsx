import * as Primitive from "@radix-ui/react-switch";

export function Switch(props) {
  return (
    <Primitive.Root className="switch" {...props}>
      <Primitive.Thumb className="switch-thumb" />
    </Primitive.Root>
  );
}
