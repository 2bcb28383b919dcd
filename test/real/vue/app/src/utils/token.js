const KEY = "admin-token-key";

export const getToken = () => localStorage.getItem(KEY);
export const setToken = (token) => localStorage.setItem(KEY, token);
export const removeToken = () => localStorage.removeItem(KEY);
