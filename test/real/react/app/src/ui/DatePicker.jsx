import * as Popover from "@radix-ui/react-popover";
import { useState } from "react";
import { DayPicker } from "react-day-picker";
import { parseDay, toDay } from "../lib/days.js";
import { formatDay } from "../lib/format.js";
import { Button } from "./Button.jsx";
import { Icon } from "./Icon.jsx";

export function DatePicker({ value, onChange, ...props }) {
  const [open, setOpen] = useState(false);
  const selected = value ? parseDay(value) : undefined;
  function select(date) {
    onChange(toDay(date));
    setOpen(false);
  }
  return (
    <Popover.Root open={open} onOpenChange={setOpen}>
      <Popover.Trigger asChild>
        <Button className="picker" {...props}>
          {value ? formatDay(value) : "Pick a date"}
          <Icon name="calendar" />
        </Button>
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content className="popup calendar" align="start" sideOffset={4}>
          <DayPicker mode="single" required selected={selected} defaultMonth={selected} onSelect={select} />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
