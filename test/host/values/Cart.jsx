import * as Dialog from "@radix-ui/react-dialog";
import { createContext, useState } from "react";
import { useDispatch, useSelector } from "react-redux";
import { Button } from "./ui/Button.jsx";

const Theme = createContext();

function Total({ amount }) {
  return <p id="total">${(amount / 100).toFixed(2)}</p>;
}

export function Cart({ apiKey }) {
  const { count, total } = useSelector((state) => state.cart);
  const buyer = useSelector((state) => state.buyer);
  const dispatch = useDispatch();
  const [code, setCode] = useState("");
  const [isShown, setShown] = useState(false);

  function add() {
    const line = {
      quantity: 2,
      cents: 900,
      buyer: ["Zebulon", "Quux"].join(" "),
      token: "PLANTED" + "-store",
    };
    dispatch({ type: "add", line });
  }

  return (
    <Theme value={{ wide: count > 0 }}>
      <p>{count} items</p>
      <Total amount={total} apiKey={apiKey} />
      <Button onClick={add}>Add</Button>
      <input aria-label="Code" autoComplete="cc-csc" value={code} onChange={(e) => setCode(e.target.value)} />
      <Dialog.Root modal={false}>
        <Dialog.Trigger asChild>
          <Button onClick={() => setShown(true)}>Show buyer</Button>
        </Dialog.Trigger>
      </Dialog.Root>
      {isShown && <p className="patient">{buyer}</p>}
      <p className="label">A label that is far too long for its box</p>
      <p className="stack">
        <span id="under">Underneath</span>
        <i />
      </p>
    </Theme>
  );
}
