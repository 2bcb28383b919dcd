import * as Primitive from "@radix-ui/react-checkbox";
import { Icon } from "./Icon.jsx";

export function Checkbox(props) {
  return (
    <Primitive.Root className="checkbox" {...props}>
      <Primitive.Indicator>
        <Icon name="check" />
      </Primitive.Indicator>
    </Primitive.Root>
  );
}
