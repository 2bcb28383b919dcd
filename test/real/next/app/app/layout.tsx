import type { ReactNode } from "react";
import { Recorder } from "showtell/react";
import "./globals.css";

export const metadata = { title: "Outlay", icons: "data:," };

export default function RootLayout({ children }: { children: ReactNode }) {
  return (
    <html lang="en">
      <body>
        {children}
        <Recorder forceEnableParam />
      </body>
    </html>
  );
}
