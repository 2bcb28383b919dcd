import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { toast } from "sonner";
import { addComment, fetchComments } from "../api/orders.js";
import { keys } from "./keys.js";

export const useComments = (orderId) =>
  useQuery({ queryKey: keys.comments(orderId), queryFn: () => fetchComments(orderId) });

export function useAddComment(orderId) {
  const queryClient = useQueryClient();
  return useMutation({
    mutationFn: (text) => addComment(orderId, text),
    onSuccess(comment) {
      queryClient.invalidateQueries({ queryKey: keys.comments(comment.orderId) });
      toast.success("Comment added");
    },
  });
}
