import { request } from "./request";

export const login = (credentials) => request.post("/auth/login", credentials);
export const logout = () => request.post("/auth/logout");
export const getProfile = () => request.get("/profile");
export const updateProfile = (profile) => request.put("/profile", profile);
