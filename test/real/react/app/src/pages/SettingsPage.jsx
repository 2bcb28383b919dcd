import { useState } from "react";
import { useSaveSettings, useSettings } from "../hooks/settings.js";
import { usePreferences } from "../stores/preferences.js";
import { Button } from "../ui/Button.jsx";
import { Field, Input } from "../ui/Field.jsx";
import { Loading } from "../ui/Loading.jsx";
import { Select } from "../ui/Select.jsx";
import { Switch } from "../ui/Switch.jsx";

const CARRIERS = [
  { value: "ups", label: "UPS" },
  { value: "fedex", label: "FedEx" },
  { value: "usps", label: "USPS" },
];

function StoreForm({ settings }) {
  const [values, setValues] = useState(settings);
  const change = (changes) => setValues({ ...values, ...changes });
  const save = useSaveSettings();

  function submit(event) {
    event.preventDefault();
    save.mutate(values);
  }

  return (
    <form className="card panel" onSubmit={submit}>
      <h2>Store</h2>
      <Field label="Store name">
        <Input required value={values.name} onChange={(event) => change({ name: event.target.value })} />
      </Field>
      <Field label="Carrier">
        <Select options={CARRIERS} value={values.carrier} onChange={(carrier) => change({ carrier })} />
      </Field>
      <label className="row">
        <Switch checked={values.digest} onCheckedChange={(digest) => change({ digest })} />
        Email me a daily digest
      </label>
      <div className="actions">
        <Button type="submit" variant="primary" disabled={save.isPending}>
          Save settings
        </Button>
      </div>
    </form>
  );
}

export function SettingsPage() {
  const { data, error } = useSettings();
  const { compact, setCompact } = usePreferences();
  return (
    <>
      <h1>Settings</h1>
      {data ? <StoreForm settings={data} /> : <Loading error={error} />}
      <section className="card panel">
        <h2>This browser</h2>
        <label className="row">
          <Switch checked={compact} onCheckedChange={setCompact} />
          Compact tables
        </label>
      </section>
    </>
  );
}
