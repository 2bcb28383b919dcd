import * as Primitive from "@radix-ui/react-select";
import { Button } from "./Button.jsx";
import { Icon } from "./Icon.jsx";

export function Select({ value, onChange, options, placeholder, ...props }) {
  return (
    <Primitive.Root value={value} onValueChange={onChange}>
      <Primitive.Trigger asChild>
        <Button className="picker" {...props}>
          <Primitive.Value placeholder={placeholder} />
          <Icon name="down" />
        </Button>
      </Primitive.Trigger>
      <Primitive.Portal>
        <Primitive.Content className="popup select-popup" position="popper" sideOffset={4}>
          <Primitive.Viewport>
            {options.map((option) => (
              <Primitive.Item key={option.value} value={option.value} className="popup-item">
                <Primitive.ItemText>{option.label}</Primitive.ItemText>
                <Primitive.ItemIndicator>
                  <Icon name="check" />
                </Primitive.ItemIndicator>
              </Primitive.Item>
            ))}
          </Primitive.Viewport>
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
