// The server's functions that the page's requests lead to, as far as its code tells.
import type { Exchange } from "./exchanges";
import { handlersOf } from "./handlers";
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
  route: string;
  exchange: Exchange;
  sets?: Setting;
}

/** The field that the element depends on most, of those that a function sets or helps to work out. */
interface Setting {
  /** Absent for one that only helps. */
  name?: string;
  nearness: number;
  /** It is more than copied. */
  isWorkedOut: boolean;
  /** The function whose result it is. */
  maker?: ServerFunction;
}

export function findServerSuspects(question: Question, server: ServerFunction[], slice: Slice): Suspect[] {
  const { exchanges, element } = question;
  const reaches = server.filter(({ routes }) => routes.length).map(reachedFrom);
  // With no write, a remark on a row is likely to be about which rows there are, and in what order.
  const isAboutList = element?.row && !exchanges.some(({ isWrite }) => isWrite);

  function fieldSetBy({ expressions, callees }: ServerFunction, exchange: Exchange): Setting | undefined {
    const fields = expressions.flatMap((expression): Setting[] => {
      const name = (expression.use === "field" ? expression.into![0] : expression.changes) ?? "";
      const written = exchange.isWrite ? (slice.names.get(name) ?? 0) * FOLLOWING.write : 0;
      const nearness = slice.answered.get(exchange)!.get(name) ?? written;
      if (!name || !nearness) return [];
      const origin = originOf(expression, expressions);
      const isWorkedOut = /call|operation|choice/.test(origin.kind) || origin.name === "length";
      return [{ name, nearness, isWorkedOut, maker: callees.find((callee) => callee.name === origin.name) }];
    });
    return fields.length ? highest(fields, ({ nearness }) => nearness) : undefined;
  }

  function partsOf(exchange: Exchange, handler: ServerFunction, route: string): Part[] {
    const parts = [...reachedFrom(handler)].map((reached) => ({
      reached,
      route,
      exchange,
      sets: fieldSetBy(reached, exchange),
    }));
    const helpers = parts.flatMap(({ sets }) =>
      [...(sets?.maker ? reachedFrom(sets.maker) : [])].map((reached) => ({
        reached,
        route,
        exchange,
        sets: { nearness: sets!.nearness * FOLLOWING.helper, isWorkedOut: true },
      })),
    );
    return [...parts, ...helpers];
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
    const { route, exchange, sets } = highest(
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
          route,
          through: sets?.name,
          action_id: exchange.step.action?.id,
        }),
      },
    ];
  }

  const parts = exchanges.flatMap((exchange) =>
    handlersOf(exchange.event, server).flatMap(({ handler, route }) => partsOf(exchange, handler, route)),
  );
  return groupBy(parts, ({ reached }) => reached).map(suspectOf);
}

function reachedFrom(handler: ServerFunction): Set<ServerFunction> {
  const reached = new Set([handler]);
  for (const { callees } of reached) for (const callee of callees) reached.add(callee);
  return reached;
}

/** The expression that gives a field its value, past a variable. */
function originOf(field: Expression, all: Expression[]): Expression {
  const isDeclaration = ({ use, into }: Expression): boolean => use === "variable" && into![0] === field.name;
  return (field.kind === "variable" && all.find(isDeclaration)) || field;
}
