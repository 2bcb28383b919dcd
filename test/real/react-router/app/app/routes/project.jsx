import { Suspense } from "react";
import { Await, Link } from "react-router";
import { Entries } from "../components/entries";
import { formatMoney } from "../lib/format";
import { deleteEntry, getProject, unbilledCents } from "../lib/projects.server";

export function loader({ params }) {
  const project = getProject(params.projectId);
  return { project, unbilled: unbilledCents(project) };
}

export async function action({ request }) {
  const form = await request.formData();
  deleteEntry(Number(form.get("entryId")));
  return { ok: true };
}

export default function Project({ loaderData: { project, unbilled } }) {
  return (
    <>
      <h1>{project.name}</h1>
      <Link to="log">Log time</Link>
      <Entries entries={project.entries} />
      <Suspense fallback={<p>Asking billing…</p>}>
        <Await resolve={unbilled} errorElement={<p role="alert">Billing is unavailable.</p>}>
          {(cents) => <p className="unbilled">{formatMoney(cents)} to invoice</p>}
        </Await>
      </Suspense>
    </>
  );
}
