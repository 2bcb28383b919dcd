import { toast } from "svelte-sonner";
import { applyAction } from "$app/forms";
import { invalidate } from "$app/navigation";

/** For each form action: what to tell the user, and which data to load again. */
const OUTCOMES = {
  save: {
    message: ({ invoice }) => `Saved ${invoice.number} for ${invoice.customer.name}`,
    reload: "app:invoices",
  },
  pay: { message: ({ invoice }) => `${invoice.number} is marked as paid`, reload: "app:invoices" },
  delete: { message: ({ invoice }) => `Deleted ${invoice.number}`, reload: "app:invoices" },
  comment: { message: () => "Comment added", reload: "app:comments" },
};

/** Makes a submit function for `use:enhance`. */
export function submit({ question, fields, onSuccess } = {}) {
  return ({ action, cancel, formData }) => {
    if (question && !confirm(question())) return cancel();
    for (const [name, value] of Object.entries(fields?.() ?? {})) formData.set(name, value);
    const { message, reload } = OUTCOMES[action.search.replace("?/", "")];

    return async ({ result }) => {
      if (result.type === "failure") return toast.error(result.data.message);
      if (result.type !== "success") return applyAction(result);
      toast.success(message(result.data));
      onSuccess?.();
      await invalidate(reload);
    };
  };
}
