import { request } from "../api/client.js";
import { report, useBoard } from "../store/board.js";

export function People() {
  const user = useBoard((state) => state.user);
  const people = useBoard((state) => state.people);
  return (
    <section>
      <h2>People</h2>
      <ul>
        <li>{user.name} (you)</li>
        {Object.entries(people).map(([name, activity]) => (
          <li key={name}>
            {name} is {activity}
          </li>
        ))}
      </ul>
      <button onClick={() => request("POST", "/invitations", { name: "Sam" }).catch(report)}>
        Invite Sam
      </button>
    </section>
  );
}
