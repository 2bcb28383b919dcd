import { isRouteErrorResponse, Link, Links, Meta, Outlet, Scripts, ScrollRestoration } from "react-router";
import { Recorder } from "showtell/react";
import styles from "./app.css?url";

export const meta = () => [{ title: "Timesheet" }];

export const links = () => [
  { rel: "icon", href: "data:," },
  { rel: "stylesheet", href: styles },
];

export function Layout({ children }) {
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <Meta />
        <Links />
      </head>
      <body>
        <nav>
          <Link to="/">Timesheet</Link>
        </nav>
        <main>{children}</main>
        <Recorder />
        <ScrollRestoration />
        <Scripts />
      </body>
    </html>
  );
}

export default function App() {
  return <Outlet />;
}

export function ErrorBoundary({ error }) {
  return (
    <h1>{isRouteErrorResponse(error) && error.status === 404 ? "Not found" : "Something went wrong"}</h1>
  );
}
