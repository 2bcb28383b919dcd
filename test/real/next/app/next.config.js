import showtell from "showtell/next";

/** @type {import("next").NextConfig} */
const config = {
  agentRules: false,
  experimental: { agentUpgrade: false },
  devIndicators: false,
  allowedDevOrigins: ["127.0.0.1"],
  serverExternalPackages: ["libsql", "pg"],
  turbopack: { root: process.env.CHECKOUT },
  outputFileTracingRoot: process.env.CHECKOUT,
};

export default showtell(config, process.env.APP_DATA ? { data: JSON.parse(process.env.APP_DATA) } : {});
