import { defineStore } from "pinia";
import { ref } from "vue";
import * as api from "@/api/account";
import { removeToken, setToken } from "@/utils/token";

export const useUserStore = defineStore("user", () => {
  const profile = ref(null);

  async function login(credentials) {
    const { token } = await api.login(credentials);
    setToken(token);
  }

  async function logout() {
    await api.logout();
    removeToken();
    // A full load, so that no store keeps the last person's data.
    location.assign("/login");
  }

  async function loadProfile() {
    profile.value = await api.getProfile();
  }

  async function saveProfile(form) {
    profile.value = await api.updateProfile(form);
  }

  return { profile, login, logout, loadProfile, saveProfile };
});
