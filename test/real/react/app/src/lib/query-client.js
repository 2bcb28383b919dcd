import { MutationCache, QueryClient } from "@tanstack/react-query";
import { toast } from "sonner";
import { messageOf } from "../api/client.js";

export const queryClient = new QueryClient({
  defaultOptions: { queries: { staleTime: 60_000, retry: false, refetchOnWindowFocus: false } },
  mutationCache: new MutationCache({ onError: (error) => toast.error(messageOf(error)) }),
});
