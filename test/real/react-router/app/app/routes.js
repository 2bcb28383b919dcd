import { index, route } from "@react-router/dev/routes";

export default [
  index("routes/projects.jsx"),
  route("projects/:projectId", "routes/project.jsx"),
  route("projects/:projectId/log", "routes/log-time.jsx"),
];
