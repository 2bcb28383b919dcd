import axios from "axios";
import { ElMessage } from "element-plus";
import { getToken, removeToken } from "@/utils/token";

export const request = axios.create({ baseURL: "/api", timeout: 15_000 });

function withoutBlanks(params) {
  const filled = Object.entries(params).filter(([, value]) => (value ?? "") !== "");
  return Object.fromEntries(filled);
}

request.interceptors.request.use((config) => {
  const token = getToken();
  if (token) config.headers.Authorization = `Bearer ${token}`;
  if (config.params) config.params = withoutBlanks(config.params);
  return config;
});

request.interceptors.response.use(
  ({ data: { code, data, message } }) => {
    if (code === 0) return data;
    if (code === 401) {
      removeToken();
      location.reload();
    }
    ElMessage.error(message);
    throw new Error(message);
  },
  (error) => {
    ElMessage.error("网络异常，请稍后重试");
    throw error;
  },
);
