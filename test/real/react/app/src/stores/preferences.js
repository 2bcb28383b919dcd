import { create } from "zustand";
import { persist } from "zustand/middleware";

export const usePreferences = create(
  persist((set) => ({ compact: false, setCompact: (compact) => set({ compact }) }), { name: "preferences" }),
);
