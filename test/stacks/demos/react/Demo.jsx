"use client";
import { KitButton } from "kit/react";
import { forwardRef, memo, useEffect, useState } from "react";
import { createPortal } from "react-dom";
import { Card } from "./Card.jsx";
import { fail } from "./fail.js";
import { Hot, HotRoot } from "./Hot.jsx";
import { List } from "./List.jsx";

const Memo = memo(function Memo() {
  return <button>Memo</button>;
});

const Forward = forwardRef(function Forward(_props, ref) {
  return <button ref={ref}>Forward</button>;
});

function Swap() {
  const [swapped, setSwapped] = useState(false);
  if (swapped) return <button>After swap</button>;
  return <button onClick={() => setSwapped(true)}>Before swap</button>;
}

function LibrarySwap() {
  const [swapped, setSwapped] = useState(false);
  if (swapped) return <KitButton>Library after</KitButton>;
  return <KitButton onClick={() => setSwapped(true)}>Library before</KitButton>;
}

export function Demo() {
  const [mounted, setMounted] = useState(false);
  const [first, second] = ["Twin one", "Twin two"];
  useEffect(() => setMounted(true), []);
  return (
    <main data-ready={mounted}>
      <button onClick={fail}>Plain</button>
      <Card>
        <button>Slotted</button>
      </Card>
      <button>{first}</button>
      <button>{second}</button>
      <KitButton>Library</KitButton>
      <div data-component="Toolbar">
        <button>Named</button>
      </div>
      <Memo />
      <Forward />
      <Swap />
      <LibrarySwap />
      {mounted && createPortal(<button>Portal</button>, document.body)}
      <Hot />
      <HotRoot />
      <List />
    </main>
  );
}
