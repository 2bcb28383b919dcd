const CUSTOMERS = [
  ["Alder & Finch", "Portland"],
  ["Blue Harbor Foods", "Seattle"],
  ["Copperline Studio", "Austin"],
  ["Dunmore Logistics", "Chicago"],
  ["Evergreen Dental", "Denver"],
  ["Foxglove Books", "Boston"],
  ["Granite Peak Gear", "Boise"],
];
const WORK = [
  "Website redesign",
  "Monthly retainer",
  "Brand guidelines",
  "Product photography",
  "Spring campaign",
  "Packaging design",
  "Accessibility audit",
  "Newsletter templates",
  "Trade show booth",
];
const STATUSES = ["paid", "sent", "paid", "overdue", "sent", "draft"];
const DAY_MS = 86_400_000;

const dayAfterStart = (days) => new Date(Date.UTC(2025, 0, 6) + days * DAY_MS).toISOString().slice(0, 10);

export function seed() {
  const customers = CUSTOMERS.map(([name, city], index) => ({
    id: `customer-${index + 1}`,
    name,
    city,
    email: `accounts@${name.split(" ")[0].toLowerCase()}.example`,
  }));
  const invoices = Array.from({ length: 34 }, (_, index) => ({
    id: `invoice-${index + 1}`,
    number: `INV-${1001 + index}`,
    customerId: customers[(index * 3) % customers.length].id,
    description: WORK[(index * 4) % WORK.length],
    cents: 42_000 + ((index * 7919) % 173) * 2150,
    status: STATUSES[index % STATUSES.length],
    dueOn: dayAfterStart(index * 3 + 30),
    remind: index % 2 === 0,
    createdAt: `${dayAfterStart(index * 3)}T17:30:00.000Z`,
  }));
  const comments = [
    ["invoice-34", "Grace Hopper", "Sent a first reminder by email.", "2025-05-19T16:05:00.000Z"],
    ["invoice-34", "Alan Turing", "Their bookkeeper is away until Monday.", "2025-05-21T18:40:00.000Z"],
    ["invoice-32", "Grace Hopper", "They asked for a purchase order number.", "2025-04-14T15:12:00.000Z"],
  ].map(([invoiceId, author, text, createdAt], index) => ({
    id: `comment-${index + 1}`,
    invoiceId,
    author,
    text,
    createdAt,
  }));
  return {
    users: [{ name: "Ada Lovelace", email: "ada@example.com", password: "correct-horse-battery-9" }],
    sessions: {},
    nextNumber: 1001 + invoices.length,
    customers,
    invoices,
    comments,
  };
}
