export const FILLS = { Blue: "#93c5fd", Green: "#86efac", Red: "#fca5a5", Violet: "#c4b5fd" };
export const INK = { light: "#1e293b", dark: "#e2e8f0" };
export const LABEL = "#0f172a";
export const ACCENT = "#6366f1";

const PAPERS = ["#fef08a", "#fbcfe8", "#bae6fd", "#fed7aa"];

export const randomPaper = () => PAPERS[Math.floor(Math.random() * PAPERS.length)];
