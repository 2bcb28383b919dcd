import { useMutation, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { Link, Outlet } from "react-router";
import { logOut } from "../api/auth.js";
import { useSettings } from "../hooks/settings.js";
import { useNow } from "../hooks/useNow.js";
import { useShortcut } from "../hooks/useShortcut.js";
import { OrderDrawer } from "../orders/OrderDrawer.jsx";
import { useAuthStore } from "../stores/auth.js";
import { usePanels } from "../stores/panels.js";
import { Button } from "../ui/Button.jsx";
import { Icon } from "../ui/Icon.jsx";
import { Menu, MenuItem } from "../ui/Menu.jsx";
import { CommandPalette } from "./CommandPalette.jsx";
import { MainNav } from "./MainNav.jsx";

function Clock() {
  return <span className="clock muted">{useNow(1000).toLocaleTimeString("en-US")}</span>;
}

function AccountMenu() {
  const { user, setUser } = useAuthStore();
  const queryClient = useQueryClient();
  const signOut = useMutation({
    mutationFn: logOut,
    onSuccess() {
      setUser(null);
      queryClient.clear();
    },
  });
  return (
    <Menu
      trigger={
        <Button variant="ghost">
          {user?.name}
          <Icon name="down" />
        </Button>
      }
    >
      <MenuItem asChild>
        <Link to="/settings">Settings</Link>
      </MenuItem>
      <MenuItem onSelect={() => signOut.mutate()}>Sign out</MenuItem>
    </Menu>
  );
}

export function Shell() {
  const { data: settings } = useSettings();
  const viewingId = usePanels((state) => state.viewingId);
  const [searching, setSearching] = useState(false);
  useShortcut("k", () => setSearching(!searching));

  return (
    <>
      <header className="topbar">
        <Link to="/orders" className="brand">
          {settings?.name}
        </Link>
        <MainNav />
        <Button onClick={() => setSearching(true)}>
          Search <kbd>Ctrl K</kbd>
        </Button>
        <Clock />
        <AccountMenu />
      </header>
      <main className="page">
        <Outlet />
      </main>
      {searching && <CommandPalette onClose={() => setSearching(false)} />}
      {viewingId && <OrderDrawer id={viewingId} />}
    </>
  );
}
