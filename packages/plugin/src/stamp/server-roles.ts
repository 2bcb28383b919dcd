import type { Program } from "oxc-parser";
import type { Role } from "../config/probe";

const METHOD = /^(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|fallback)$/;

/** The exports that frameworks call to answer a request, by their file's path and their name. */
const CONVENTIONS: [file: RegExp, exported: RegExp, role: Role][] = [
  [/(?:^|\/)(?:route|\+server)\.\w+$/, METHOD, "route handler"],
  [/(?:^|\/)(?:pages\/api|server\/(?:api|routes))\//, /^default$/, "route handler"],
  [/(?:^|\/)\+(?:page|layout)(?:\.server)?\.\w+$/, /^load$/, "loader"],
  [/(?:^|\/)\+page\.server\.\w+$/, /^actions$/, "form action"],
  [/\.remote\.\w+$/, /./, "remote function"],
  [/(?:^|\/)app\/(?:.*\/)?page\.\w+$/, /^default$/, "page"],
  [/(?:^|\/)app\//, /^loader$/, "loader"],
  [/(?:^|\/)app\//, /^action$/, "form action"],
  [/(?:^|\/)pages\//, /^get(?:ServerSide|Static)Props$/, "loader"],
];

export function hasDirective(body: Program["body"], directive: string): boolean {
  return body.some((statement) => "directive" in statement && statement.directive === directive);
}

export function roleOf(file: string, program: Program, exported: string): Role | undefined {
  if (hasDirective(program.body, "use server")) return "Server Action";
  return CONVENTIONS.find(([path, name]) => path.test(file) && name.test(exported))?.[2];
}
