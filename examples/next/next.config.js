import withShowtell from "showtell/next";

export default withShowtell({
  // Both would write an AGENTS.md here.
  agentRules: false,
  experimental: { agentUpgrade: false },
  // Otherwise Next takes the checkout around this folder for the project.
  turbopack: { root: import.meta.dirname },
});
