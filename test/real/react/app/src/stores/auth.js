import { create } from "zustand";

/** `user` is undefined until the server has been asked, and null when nobody is signed in. */
export const useAuthStore = create((set) => ({ user: undefined, setUser: (user) => set({ user }) }));
