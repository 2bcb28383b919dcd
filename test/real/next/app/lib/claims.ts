import { query, queryOne } from "./db";

export type Status = "draft" | "submitted" | "approved";

export interface Claim {
  id: number;
  title: string;
  status: Status;
  owner: string;
  cents: number;
  comments: number;
}

const summaries = (condition: string) => `
  select c.id, c.title, c.status, u.name as owner,
    cast(coalesce(sum(e.cents), 0) as integer) as cents,
    cast((select count(*) from comments m where m.claim_id = c.id) as integer) as comments
  from claims c
  join users u on u.id = c.owner_id
  left join expenses e on e.claim_id = c.id
  where ${condition}
  group by c.id, u.name
  order by c.id desc`;

export const listClaims = (ownerId: number) => query<Claim>(summaries("c.owner_id = ?"), ownerId);

export const listAwaitingApproval = (approverId: number) =>
  query<Claim>(summaries("c.status = 'submitted' and c.owner_id <> ?"), approverId);

export const findClaim = (id: number, ownerId: number) =>
  queryOne<Pick<Claim, "id" | "title" | "status">>(
    "select id, title, status from claims where id = ? and owner_id = ?",
    id,
    ownerId,
  );

export async function insertClaim(ownerId: number, title: string) {
  const [{ id }] = await query<{ id: number }>(
    "insert into claims (owner_id, title) values (?, ?) returning id",
    ownerId,
    title,
  );
  return id;
}

export const setStatus = (id: number, status: Status) =>
  query("update claims set status = ? where id = ?", status, id);

export const deleteClaim = (id: number) => query("delete from claims where id = ?", id);

export const listComments = (claimId: number) =>
  query<{ id: number; author: string; body: string }>(
    `select m.id, u.name as author, m.body from comments m join users u on u.id = m.author_id
     where m.claim_id = ? order by m.id`,
    claimId,
  );

export const insertComment = (claimId: number, authorId: number, body: string) =>
  query("insert into comments (claim_id, author_id, body) values (?, ?, ?)", claimId, authorId, body);
