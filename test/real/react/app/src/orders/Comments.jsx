import { useState } from "react";
import { useAddComment, useComments } from "../hooks/comments.js";
import { Button } from "../ui/Button.jsx";
import { Textarea } from "../ui/Field.jsx";
import { Loading } from "../ui/Loading.jsx";
import { TimeAgo } from "../ui/TimeAgo.jsx";

export function Comments({ orderId }) {
  const { data: comments, error } = useComments(orderId);
  const add = useAddComment(orderId);
  const [text, setText] = useState("");

  function submit(event) {
    event.preventDefault();
    add.mutate(text, { onSuccess: () => setText("") });
  }

  if (!comments) return <Loading error={error} />;
  return (
    <>
      {comments.length === 0 && <p className="muted">No comments yet</p>}
      <ul className="comments">
        {comments.map((comment) => (
          <li key={comment.id}>
            <div className="muted">
              {comment.author} · <TimeAgo time={comment.createdAt} />
            </div>
            <p>{comment.text}</p>
          </li>
        ))}
      </ul>
      <form onSubmit={submit}>
        <Textarea
          placeholder="Write a comment…"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
        <div className="actions">
          <Button type="submit" variant="primary" disabled={!text.trim() || add.isPending}>
            Add comment
          </Button>
        </div>
      </form>
    </>
  );
}
