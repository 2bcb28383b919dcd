import { Recorder } from "showtell/react";
import "./styles.css";

export const metadata = { title: "Evening classes", icons: "data:," };

export default function RootLayout({ children }) {
  return (
    <html lang="en">
      <body>
        {children}
        <Recorder forceEnableParam />
      </body>
    </html>
  );
}
