import { useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { toast } from "sonner";
import { fetchSettings, saveSettings } from "../api/settings.js";
import { keys } from "./keys.js";

export const useSettings = () => useQuery({ queryKey: keys.settings, queryFn: fetchSettings });

export function useSaveSettings() {
  const queryClient = useQueryClient();
  return useMutation({
    mutationFn: saveSettings,
    onSuccess(settings) {
      queryClient.setQueryData(keys.settings, settings);
      toast.success("Settings saved");
    },
  });
}
