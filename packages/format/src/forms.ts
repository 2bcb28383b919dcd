/** A form's fields as a session stores them: a file as its size, and a name that is sent twice as a list. */
export function formFields(form: FormData | URLSearchParams): Record<string, unknown> {
  const fields = [...form].map(([name]) => {
    const values = form
      .getAll(name)
      .map((value) => (typeof value === "string" ? value : `[${value.size} bytes]`));
    return [name, values.length > 1 ? values : values[0]];
  });
  return Object.fromEntries(fields);
}
