import { data, Form, redirect, useNavigation } from "react-router";
import { addEntry, getProject, parseDuration } from "../lib/projects.server";

export function loader({ params }) {
  return { name: getProject(params.projectId).name };
}

export async function action({ params, request }) {
  const project = getProject(params.projectId);
  const form = await request.formData();
  const task = String(form.get("task")).trim();
  const minutes = parseDuration(String(form.get("duration")));
  if (!task || !(minutes > 0))
    return data({ error: "Enter a task, and a time such as 1:30." }, { status: 400 });
  addEntry({ projectId: project.id, task, minutes });
  return redirect(`/projects/${project.id}`);
}

export default function LogTime({ loaderData, actionData }) {
  const { state } = useNavigation();
  return (
    <>
      <h1>Log time</h1>
      <p>For {loaderData.name}</p>
      <Form method="post">
        <label>
          Task <input name="task" />
        </label>
        <label>
          Duration <input name="duration" placeholder="1:30 or 1.5" />
        </label>
        <button disabled={state !== "idle"}>Save entry</button>
      </Form>
      {actionData?.error && <p role="alert">{actionData.error}</p>}
    </>
  );
}
