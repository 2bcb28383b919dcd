import showtell from "showtell/next";

const config = {
  agentRules: false,
  experimental: { agentUpgrade: false },
  devIndicators: false,
  allowedDevOrigins: ["127.0.0.1"],
  turbopack: { root: process.env.CHECKOUT },
  outputFileTracingRoot: process.env.CHECKOUT,
};

export default process.env.STAMPS ? showtell(config) : config;
