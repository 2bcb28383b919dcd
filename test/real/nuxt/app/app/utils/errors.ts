export const messageOf = (error: unknown) =>
  (error as { data?: { message?: string } }).data?.message ?? "That did not work. Try again.";
