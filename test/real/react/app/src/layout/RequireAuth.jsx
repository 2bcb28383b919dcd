import { useEffect } from "react";
import { Navigate, Outlet, useLocation } from "react-router";
import { fetchMe } from "../api/auth.js";
import { useAuthStore } from "../stores/auth.js";

export function RequireAuth() {
  const { user, setUser } = useAuthStore();
  const { pathname, search } = useLocation();

  useEffect(() => {
    if (user === undefined) fetchMe().then(setUser, () => setUser(null));
  }, [user, setUser]);

  if (user === undefined) return null;
  return user ? <Outlet /> : <Navigate to="/login" state={{ from: pathname + search }} replace />;
}
