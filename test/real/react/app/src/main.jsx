import { QueryClientProvider } from "@tanstack/react-query";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { BrowserRouter } from "react-router";
import { Recorder } from "showtell/react";
import { Toaster } from "sonner";
import { App } from "./App.jsx";
import { queryClient } from "./lib/query-client.js";
import { TooltipProvider } from "./ui/Tooltip.jsx";
import "react-day-picker/style.css";
import "./styles/base.css";
import "./styles/ui.css";
import "./styles/layout.css";

createRoot(document.getElementById("root")).render(
  <StrictMode>
    <QueryClientProvider client={queryClient}>
      <TooltipProvider>
        <BrowserRouter>
          <App />
        </BrowserRouter>
      </TooltipProvider>
    </QueryClientProvider>
    <Toaster position="bottom-left" richColors />
    <Recorder />
  </StrictMode>,
);
