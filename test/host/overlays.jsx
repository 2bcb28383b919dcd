import * as Dialog from "@radix-ui/react-dialog";
import * as Menu from "@radix-ui/react-dropdown-menu";
import { createRoot } from "react-dom/client";

const floating = { position: "fixed", top: 80, left: 80, background: "white", padding: 20 };

createRoot(document.getElementById("root")).render(
  <>
    <Dialog.Root>
      <Dialog.Trigger>Open dialog</Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Overlay style={{ position: "fixed", inset: 0, background: "#0008" }} />
        <Dialog.Content style={floating} aria-describedby={undefined}>
          <Dialog.Title>Edit profile</Dialog.Title>
          <input aria-label="Name" />
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
    <Menu.Root>
      <Menu.Trigger>Open menu</Menu.Trigger>
      <Menu.Portal>
        <Menu.Content style={{ background: "white" }}>
          <Menu.Item onSelect={() => (window.chosen = true)}>Rename</Menu.Item>
        </Menu.Content>
      </Menu.Portal>
    </Menu.Root>
  </>,
);
