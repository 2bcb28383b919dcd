import * as Primitive from "@radix-ui/react-dialog";
import { Button } from "./Button.jsx";
import { Icon } from "./Icon.jsx";

export const DialogClose = Primitive.Close;

export function Dialog({ variant = "modal", title, description, onClose, children }) {
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className="overlay" />
        <Primitive.Content className={variant}>
          <Primitive.Title>{title}</Primitive.Title>
          <Primitive.Description className="muted">{description}</Primitive.Description>
          {children}
          <Primitive.Close asChild>
            <Button variant="ghost" size="small" className="dialog-close" aria-label="Close">
              <Icon name="close" />
            </Button>
          </Primitive.Close>
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}

export const Drawer = (props) => <Dialog variant="drawer" {...props} />;
