export function Button({ as: Tag = "button", ...props }) {
  return <Tag {...props} />;
}
