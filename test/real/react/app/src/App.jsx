import { Navigate, Route, Routes } from "react-router";
import { RequireAuth } from "./layout/RequireAuth.jsx";
import { Shell } from "./layout/Shell.jsx";
import { CustomersPage } from "./pages/CustomersPage.jsx";
import { LoginPage } from "./pages/LoginPage.jsx";
import { OrdersPage } from "./pages/OrdersPage.jsx";
import { RevenuePage } from "./pages/RevenuePage.jsx";
import { SettingsPage } from "./pages/SettingsPage.jsx";

export function App() {
  return (
    <Routes>
      <Route path="/login" element={<LoginPage />} />
      <Route element={<RequireAuth />}>
        <Route element={<Shell />}>
          <Route path="/orders" element={<OrdersPage />} />
          <Route path="/reports/customers" element={<CustomersPage />} />
          <Route path="/reports/revenue" element={<RevenuePage />} />
          <Route path="/settings" element={<SettingsPage />} />
        </Route>
      </Route>
      <Route path="*" element={<Navigate to="/orders" replace />} />
    </Routes>
  );
}
