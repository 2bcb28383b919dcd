import axios from "axios";
import { useAuthStore } from "../stores/auth.js";

export const client = axios.create({ baseURL: import.meta.env.VITE_API_URL, withCredentials: true });

client.interceptors.response.use(
  (response) => response.data,
  (error) => {
    if (error.response?.status === 401) useAuthStore.getState().setUser(null);
    return Promise.reject(error);
  },
);

export const messageOf = (error) => error.response?.data?.message ?? "The server could not be reached";
