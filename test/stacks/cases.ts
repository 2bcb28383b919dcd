/**
 * What is clicked, by its text. The expected line is the first in `file` that holds `needle` (by default, the text as a
 * tag's content), and the expected column is that of the first tag on it. Where a production build cannot
 * tell who used a `library` component, the `enclosing` tag is expected.
 */
const SHARED = [
  { text: "Plain", file: "Demo" },
  { text: "In card", file: "Card" },
  { text: "Slotted", file: "Demo" },
  { text: "Twin one", file: "Demo", needle: /{+ ?first ?}/ },
  { text: "Twin two", file: "Demo", needle: /{+ ?second ?}/ },
  { text: "Library", file: "Demo", library: "KitButton" },
  { text: "Named", file: "Demo", needle: /^\s*<button.*>Named/, component: "Toolbar" },
  { text: "Before swap", file: "Demo" },
  { text: "After swap", file: "Demo" },
  { text: "Portal", file: "Demo" },
  { text: "Hot child", file: "Hot" },
];
const LIST = [
  { text: "Fill", file: "List" },
  { text: "Row 15000", file: "List", needle: />Row {/, component: /^(?:Row|List)$/ },
];

const BY_DEMO = {
  react: [
    ...SHARED,
    { text: "Hot root", file: "Hot", component: "HotRoot" },
    { text: "Library before", file: "Demo", library: "KitButton", component: "LibrarySwap" },
    { text: "Library after", file: "Demo", library: "KitButton", component: "LibrarySwap" },
    { text: "Memo", file: "Demo", component: "Memo" },
    { text: "Forward", file: "Demo", component: "Forward" },
  ].map((one) => (one.text.endsWith("swap") ? { ...one, component: "Swap" } : one)),
  vue: [
    ...SHARED,
    { text: "Hot root", file: "HotRoot" },
    // Vite gives no source map for a template that is all static.
    { text: "Static", file: "Static", lineNeedsPlugin: true },
    { text: "Wrapped library", file: "Wrapped", library: "KitButton" },
  ],
  svelte: [...SHARED, { text: "Hot root", file: "HotRoot" }].map((one) =>
    one.library ? { ...one, enclosing: /<main/ } : one,
  ),
};

const SERVER = [
  { text: "Hot server", component: "Banner" },
  { text: "Server slot", component: "Page" },
  { text: "Server library", library: "KitButton", enclosing: /<div>/ },
].map((one) => ({ ...one, path: "app/(shop)/page.jsx" }));

export function casesOf({ apps, demo, folder = "src", longList }, mode) {
  if (!demo) {
    return [
      { text: "Plain", component: null },
      { text: "Named", component: "Toolbar" },
    ].map((one) => ({ ...one, path: "index.html" }));
  }
  const inDemo = (one) => ({
    component: one.file,
    ...one,
    path: `${folder}/demo/${one.file}.${demo === "react" ? "jsx" : demo}`,
  });
  return [
    ...BY_DEMO[demo].map(inDemo),
    ...(apps.includes("next") ? SERVER : []),
    ...(longList && mode === "dev" ? LIST.map(inDemo) : []),
  ];
}
