export const DATABASE_NAME = "showtell";
