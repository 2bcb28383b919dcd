import { KitButton } from "kit/react";
import { Card } from "../demo/Card.jsx";
import { Demo } from "../demo/Demo.jsx";

async function Banner() {
  return <button>Cold server</button>;
}

export default function Page() {
  return (
    <div>
      <Banner />
      <Card>
        <button>Server slot</button>
      </Card>
      <KitButton>Server library</KitButton>
      <Demo />
    </div>
  );
}
