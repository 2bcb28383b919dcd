export const BOOKS = [
  { title: "Frankenstein", author: "Shelley", read: true },
  { title: "Beowulf", read: false },
  { title: "Persuasion", author: "Austen", read: false },
  { title: "Middlemarch", author: "Eliot", read: false },
];

export function byAuthor(a, b) {
  return a.author.localeCompare(b.author);
}
