// The server's functions that the page's requests lead to, as far as its code tells.
import { isLoopbackHost } from "@showtell/format";
import { pathOf } from "../requests/addresses";
import type { Exchange } from "./exchanges";
import { groupBy, highest, most } from "./lists";
import { sourceOf } from "./page-leads";
import type { Question } from "./question";
import type { Expression, ServerFunction } from "./run";
import { nearnessOfAnswer, type Slice } from "./slice";
import type { Signs, Suspect } from "./suspects";
import { FOLLOWING } from "./weights";

/** One function, for one request. */
interface Part {
  reached: ServerFunction;
  handler: ServerFunction;
  exchange: Exchange;
  /** The field in it that the element depends on most. */
  sets?: { name: string; nearness: number; isWorkedOut: boolean };
}

export function findServerSuspects(question: Question, server: ServerFunction[], slice: Slice): Suspect[] {
  const { exchanges, element } = question;
  const reaches = server.filter(({ routes }) => routes.length).map(reachedFrom);
  // With no write, a remark on a row is likely to be about which rows there are, and in what order.
  const isAboutList = element?.row && !exchanges.some(({ isWrite }) => isWrite);

  function fieldSetBy({ expressions }: ServerFunction, exchange: Exchange): Part["sets"] {
    const fields = expressions.flatMap((expression) => {
      const name = (expression.use === "field" ? expression.into![0] : expression.changes) ?? "";
      const written = exchange.isWrite ? (slice.names.get(name) ?? 0) * FOLLOWING.write : 0;
      const nearness = slice.answered.get(exchange)!.get(name) ?? written;
      return name && nearness ? { name, nearness, isWorkedOut: isWorkedOut(expression, expressions) } : [];
    });
    return fields.length ? highest(fields, ({ nearness }) => nearness) : undefined;
  }

  function suspectOf(parts: Part[]): Suspect {
    const { reached } = parts[0]!;
    const setting = ({ sets }: Part): number => (sets?.nearness ?? 0) ** 2;
    const stepWeight = ({ exchange: { step } }: Part): number => (step.action ? step.weight : 0);
    const answering = ({ exchange }: Part): number => nearnessOfAnswer(exchange, slice);
    const signs: Signs = {
      serves: 1,
      answersRow: element?.row ? most(parts, (part) => answering(part) * stepWeight(part)) : 0,
      answersList: isAboutList ? most(parts, (part) => (part.exchange.step.action ? answering(part) : 0)) : 0,
      answersLikelyStep: most(parts, stepWeight),
      answersWrite: most(parts, (part) => (part.exchange.isWrite ? stepWeight(part) : 0)),
      setsField: most(parts, setting),
      worksOutField: most(parts, (part) => (part.sets?.isWorkedOut ? setting(part) : 0)),
      calculatesOnServer: reached.expressions.some(({ operator = "" }) => /^[-+*/%]$/.test(operator)),
      servesManyRoutes: Math.log(Math.max(1, reaches.filter((all) => all.has(reached)).length)),
    };
    const { handler, exchange, sets } = highest(
      parts,
      (part) => setting(part) + answering(part) + stepWeight(part),
    );
    return [
      {
        signs,
        lead: () => ({
          name: reached.name,
          source: sourceOf(reached.file, reached.line),
          how: "serves",
          route: handler.routes[0] ?? `${methodOf(exchange)} ${pathOf(exchange.event.url)}`,
          through: sets?.name,
          action_id: exchange.step.action?.id,
        }),
      },
    ];
  }

  const parts = exchanges.flatMap((exchange) =>
    handlersOf(exchange, server).flatMap((handler) =>
      [...reachedFrom(handler)].map((reached): Part => ({
        reached,
        handler,
        exchange,
        sets: fieldSetBy(reached, exchange),
      })),
    ),
  );
  return groupBy(parts, ({ reached }) => reached).map(suspectOf);
}

function methodOf({ event }: Exchange): string {
  return "method" in event ? event.method : "GET";
}

/** Those that the dev server saw answer it, and those of the routes that it or their own requests match. */
function handlersOf(exchange: Exchange, server: ServerFunction[]): ServerFunction[] {
  const { url, server: { calls = [], requests = [] } = {} } = exchange.event;
  const seen = calls.flatMap(({ role, source }) =>
    role ? (server.find(({ file, line }) => file === source.file && line === source.line) ?? []) : [],
  );
  const asked = seen.length ? requests : [{ method: methodOf(exchange), url }, ...requests];
  return [...seen, ...asked.flatMap((request) => handlerFor(request, server) ?? [])];
}

/** A router may be mounted under any path, so a route only has to match the end. Where two fit as well, neither counts. */
function handlerFor(
  { method, url }: { method: string; url: string },
  server: ServerFunction[],
): ServerFunction | undefined {
  const host = /^https?:\/\/([^/?#]*)/.exec(url)?.[1];
  if (host && !isLoopbackHost(host)) return undefined;
  const asked = pathOf(url).split("/").filter(Boolean).reverse();

  function fitOf(route: string): number {
    const [own, path = ""] = route.split(" ");
    const parts = path.split("/").filter(Boolean).reverse();
    const fits = parts.every((part, index) => (part.startsWith(":") ? asked[index] : part === asked[index]));
    const fixed = parts.filter((part) => !part.startsWith(":")).length;
    return own === method && fits && fixed ? fixed + parts.length / 100 : 0;
  }

  const fits = server.map(({ routes }) => Math.max(0, ...routes.map(fitOf)));
  const best = server.filter((_, index) => fits[index] && fits[index] === Math.max(...fits));
  return best.length === 1 ? best[0] : undefined;
}

function reachedFrom(handler: ServerFunction): Set<ServerFunction> {
  const reached = new Set([handler]);
  for (const { callees } of reached) for (const callee of callees) reached.add(callee);
  return reached;
}

/** Unlike a field that is only copied. */
function isWorkedOut(field: Expression, all: Expression[]): boolean {
  const declared =
    field.kind === "variable" && all.find(({ use, into }) => use === "variable" && into![0] === field.name);
  const { kind, name } = declared || field;
  return /call|operation|choice/.test(kind) || name === "length";
}
