import { client } from "./client.js";

export const logIn = (credentials) => client.post("/login", credentials);
export const logOut = () => client.post("/logout");
export const fetchMe = () => client.get("/me");
