import { Recorder } from "showtell/react";

export const metadata = { icons: "data:," };

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        {children}
        <Recorder forceEnable saveTo="zip" />
      </body>
    </html>
  );
}
