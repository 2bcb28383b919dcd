import * as Primitive from "@radix-ui/react-alert-dialog";
import { Button } from "./Button.jsx";

export function Confirm({ title, action, onConfirm, onClose, children }) {
  return (
    <Primitive.Root open onOpenChange={onClose}>
      <Primitive.Portal>
        <Primitive.Overlay className="overlay" />
        <Primitive.Content className="modal">
          <Primitive.Title>{title}</Primitive.Title>
          <Primitive.Description className="muted">{children}</Primitive.Description>
          <div className="actions">
            <Primitive.Cancel asChild>
              <Button>Cancel</Button>
            </Primitive.Cancel>
            <Primitive.Action asChild>
              <Button variant="danger" onClick={onConfirm}>
                {action}
              </Button>
            </Primitive.Action>
          </div>
        </Primitive.Content>
      </Primitive.Portal>
    </Primitive.Root>
  );
}
