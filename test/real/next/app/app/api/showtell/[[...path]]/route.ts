export { GET, POST, PUT } from "showtell/next/route";
