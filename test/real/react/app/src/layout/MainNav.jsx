import * as Nav from "@radix-ui/react-navigation-menu";
import { Link, useMatch } from "react-router";
import { Icon } from "../ui/Icon.jsx";

function NavLink({ to, children }) {
  return (
    <Nav.Link asChild active={Boolean(useMatch(to))}>
      <Link to={to} className="nav-link">
        {children}
      </Link>
    </Nav.Link>
  );
}

export function MainNav() {
  return (
    <Nav.Root className="nav">
      <Nav.List className="nav-list">
        <Nav.Item>
          <NavLink to="/orders">Orders</NavLink>
        </Nav.Item>
        <Nav.Item className="nav-group">
          <Nav.Trigger className="nav-link">
            Reports <Icon name="down" />
          </Nav.Trigger>
          <Nav.Content className="popup nav-popup">
            <NavLink to="/reports/revenue">Revenue</NavLink>
            <NavLink to="/reports/customers">Customers</NavLink>
          </Nav.Content>
        </Nav.Item>
        <Nav.Item>
          <NavLink to="/settings">Settings</NavLink>
        </Nav.Item>
      </Nav.List>
    </Nav.Root>
  );
}
