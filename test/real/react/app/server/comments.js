import { db, newId, save } from "./db.js";
import { validate } from "./http.js";
import { findOrder } from "./orders.js";

export function listComments({ id }) {
  const order = findOrder(id);
  return db.comments.filter(({ orderId }) => orderId === order.id);
}

export function addComment({ id, body, user }) {
  validate(body.text?.trim(), "Write a comment first");
  const comment = {
    id: newId("cmt"),
    orderId: findOrder(id).id,
    author: user.name,
    text: body.text.trim(),
    createdAt: new Date().toISOString(),
  };
  db.comments.push(comment);
  save();
  return comment;
}
