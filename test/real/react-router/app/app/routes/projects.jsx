import { Link } from "react-router";
import { formatDuration } from "../lib/format";
import { listProjects } from "../lib/projects.server";

export function loader() {
  return { projects: listProjects().map(({ id, name, minutes }) => ({ id, name, minutes })) };
}

export default function Projects({ loaderData: { projects } }) {
  return (
    <>
      <h1>Projects</h1>
      <table>
        <thead>
          <tr>
            <th>Project</th>
            <th>Time</th>
          </tr>
        </thead>
        <tbody>
          {projects.map(({ id, name, minutes }) => (
            <tr key={id}>
              <td>
                <Link to={`/projects/${id}`}>{name}</Link>
              </td>
              <td>{formatDuration(minutes)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
