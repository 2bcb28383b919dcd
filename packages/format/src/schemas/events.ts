import * as z from "zod/mini";
import { actionSchemas, eventFields } from "./actions";
import { callerFields, heldValueSchema, leadSchema, serverSideSchema } from "./app-data";
import { sourceSchema, stampsSchema } from "./element";
import { remarkSchema } from "./remarks";
import { schemaVersionSchema } from "./session";

const frameSchema = z.object({
  function: z.nullable(z.string()),
  /** A project path when `confidence` is present, otherwise the URL of generated code. */
  file: z.string(),
  line: z.int(),
  column: z.int(),
  confidence: z.optional(sourceSchema.shape.confidence),
  library: z.optional(z.boolean()),
});

const callSiteFields = {
  /** The first frame in the app's own source. */
  source: z.optional(sourceSchema),
  /** App frames first. Left out of requests, logs and causes once `source` is known. */
  frames: z.optional(z.array(frameSchema)),
};

const textsSchema = z.record(z.string(), z.string());

const keyPathSchema = z.union([z.string(), z.array(z.string())]);

const requestSchema = z.object({
  type: z.literal("network_request"),
  ...eventFields,
  ...callSiteFields,
  ...callerFields,
  initiator: z.enum(["fetch", "xhr", "beacon", "websocket", "eventsource", "resource"]),
  /** `UNKNOWN` for a request seen only through the browser's resource timing. */
  method: z.string(),
  url: z.string(),
  /** The HTTP status; -1 when it failed without one; 0 when it is pending or hidden from the page. */
  status: z.int(),
  /** From `t` until the response began or the request failed. */
  duration_ms: z.number(),
  pending: z.optional(z.boolean()),
  failure: z.optional(z.enum(["network", "aborted", "timeout"])),
  request_headers: z.optional(textsSchema),
  response_headers: z.optional(textsSchema),
  request_body: z.optional(z.string()),
  response_body: z.optional(z.string()),
  /** In place of `response_body`: the id of a later request that has the same one. */
  same_body_as: z.optional(z.int()),
  /** A body that is not text, in base64. */
  response_bytes: z.optional(z.string()),
  /** For a body that was streamed: each part's size in bytes, and its milliseconds since the response began. */
  response_parts: z.optional(z.array(z.tuple([z.int(), z.number()]))),
  /** How a streamed body was left, if the server did not finish it. */
  response_end: z.optional(z.enum(["open", "broken"])),
  /** Where redirects led. */
  redirected_to: z.optional(z.string()),
  graphql: z.optional(
    z.object({
      operations: z.array(z.string()),
      error_count: z.optional(z.int()),
      errors: z.optional(z.array(z.string())),
    }),
  ),
  messages: z.optional(z.object({ sent: z.int(), received: z.int() })),
  close_code: z.optional(z.int()),
  server: z.optional(serverSideSchema),
});

const logFields = {
  ...eventFields,
  ...callSiteFields,
  message: z.string(),
  args: z.optional(z.array(z.unknown())),
};

const signalSchemas = [
  requestSchema,
  z.object({
    type: z.literal("console"),
    ...logFields,
    level: z.enum(["debug", "log", "info", "warn", "trace"]),
  }),
  z.object({
    type: z.literal("console_error"),
    ...logFields,
    origin: z.enum(["console", "uncaught", "rejection"]),
    /** `frames` as text. */
    stack: z.nullable(z.string()),
    causes: z.optional(z.array(z.object({ message: z.string(), ...callSiteFields }))),
  }),
  z.object({
    type: z.literal("csp_violation"),
    ...eventFields,
    ...callSiteFields,
    directive: z.string(),
    blocked: z.string(),
    enforced: z.boolean(),
  }),
  z.object({ type: z.literal("long_task"), ...eventFields, duration_ms: z.number() }),
  z.object({ type: z.literal("connectivity"), ...eventFields, online: z.boolean() }),
  z.object({
    type: z.literal("navigation"),
    ...eventFields,
    kind: z.enum(["push", "replace", "traverse", "hash", "load", "reload"]),
    from: z.string(),
    to: z.string(),
    source: z.optional(sourceSchema),
    ...callerFields,
  }),
  z.object({
    type: z.literal("page_message"),
    ...eventFields,
    kind: z.enum(["alert", "toast", "dialog", "validation"]),
    text: z.string(),
    /** How the person closed a `confirm` or `prompt`. `text` is what they entered, or null when it is masked. */
    answer: z.optional(z.object({ accepted: z.boolean(), text: z.optional(z.nullable(z.string())) })),
    source: z.optional(sourceSchema),
    stamps: z.optional(stampsSchema),
  }),
  /** The page's storage when the recording began. */
  z.object({ type: z.literal("storage"), ...eventFields, local: textsSchema, session: textsSchema }),
  /** An IndexedDB database when the recording began. */
  z.object({
    type: z.literal("database"),
    ...eventFields,
    name: z.string(),
    version: z.number(),
    stores: z.array(
      z.object({
        name: z.string(),
        key_path: z.nullable(keyPathSchema),
        auto_increment: z.boolean(),
        indexes: z.array(
          z.object({
            name: z.string(),
            key_path: keyPathSchema,
            unique: z.boolean(),
            multi_entry: z.boolean(),
          }),
        ),
      }),
    ),
    /** By store, a JSON list of pairs of a key and a value. A store that could not be kept is absent. */
    records: textsSchema,
  }),
  /** What passed on a WebSocket or an `EventSource`. */
  z.object({
    type: z.literal("socket"),
    ...eventFields,
    /** The id of the connection's first such event, which itself has none. */
    connection: z.optional(z.int()),
    url: z.string(),
    /** `found` is a connection that was open before it was watched. */
    kind: z.enum(["found", "open", "sent", "received", "error", "close"]),
    request_body: z.optional(z.string()),
    response_body: z.optional(z.string()),
    response_bytes: z.optional(z.string()),
    /** The subprotocol, the type of a named server event, or the reason for closing. */
    name: z.optional(z.string()),
    close_code: z.optional(z.int()),
  }),
  /** What `Math.random` and `crypto.randomUUID` gave the app, from here until the next press of a key or the pointer. */
  z.object({
    type: z.literal("chance"),
    ...eventFields,
    numbers: z.array(z.number()),
    uuids: z.array(z.string()),
  }),
  /** A change in the page's surroundings. */
  z.object({
    type: z.literal("environment"),
    ...eventFields,
    color_scheme: z.optional(z.enum(["light", "dark"])),
    locale: z.optional(z.string()),
    visible: z.optional(z.boolean()),
  }),
  /** The answer to a GET that the page had made before the recording began, or resumed on a new page. */
  z.object({
    type: z.literal("earlier_response"),
    ...eventFields,
    url: z.string(),
    status: z.int(),
    response_headers: z.optional(textsSchema),
    /** Empty for one that is not text. */
    response_body: z.string(),
    response_bytes: z.optional(z.string()),
    /** How long before `t` the page last asked for it. */
    age_ms: z.optional(z.number()),
    /** The body is the data that the server wrote into the HTML of the page at `url`. */
    in_document: z.optional(z.boolean()),
    /** Only which functions ran. */
    server: z.optional(serverSideSchema),
  }),
  /** The props, state and stores behind an element that was remarked on, nearest first. */
  z.object({
    type: z.literal("element_values"),
    ...eventFields,
    /** Or the id of an `attention` event. */
    remark_id: z.int(),
    selector: z.string(),
    values: z.array(heldValueSchema),
  }),
  /** The functions that are likeliest to be behind a remark or a problem, best first. */
  z.object({
    type: z.literal("leads"),
    ...eventFields,
    /** Or the id of the action that the problem followed. */
    remark_id: z.int(),
    functions: z.array(leadSchema),
  }),
  /** What the person had picked, used or rested the pointer on while speaking, for a transcript that is made later. */
  z.object({
    type: z.literal("attention"),
    ...eventFields,
    end_t: z.number(),
    kind: z.enum(["pointing", "action", "dwell"]),
    ...z.pick(remarkSchema, {
      elements: true,
      selection: true,
      region: true,
      point: true,
      strokes: true,
      snapshot: true,
      screenshots: true,
    }).shape,
  }),
  /** From the exchange about a remark that went to an agent during the recording. Only the agent's has a status. */
  z.object({
    type: z.literal("reply"),
    ...eventFields,
    remark_id: z.int(),
    by: z.enum(["agent", "person"]),
    status: z.optional(z.enum(["working", "done", "question"])),
    text: z.string(),
  }),
  /** From the app's own call to `track`. */
  z.object({ type: z.literal("track"), ...eventFields, name: z.string(), data: z.optional(z.unknown()) }),
  z.object({
    type: z.literal("server_log"),
    ...eventFields,
    /** The name of the log that it was attached from. */
    log: z.string(),
    level: z.enum(["debug", "info", "warn", "error"]),
    message: z.string(),
    /** By the log's own clock. */
    logged_at: z.iso.datetime(),
  }),
  z.object({
    type: z.literal("gap"),
    ...eventFields,
    reason: z.enum(["pause", "page_load", "sleep", "denied_route"]),
    /** Wall time that passed while `t` stood still. */
    duration_ms: z.number(),
  }),
] as const;

export const knownEventSchema = z.discriminatedUnion("type", [...actionSchemas, ...signalSchemas]);
const knownTypes = new Set<string>(
  [...actionSchemas, ...signalSchemas].flatMap((schema) => schema.shape.type.def.values),
);

/** A later minor version may add event types: readers keep them and pass over them, so the types leave them out. */
const laterEventSchema = z.looseObject({
  type: z.string().check(z.refine((type) => !knownTypes.has(type), { abort: true })),
  t: eventFields.t,
}) as unknown as z.ZodMiniType<never>;

/** Validates `events.json`. */
export const eventsSchema = z.looseObject({
  schema_version: schemaVersionSchema,
  events: z.array(z.union([knownEventSchema, laterEventSchema])),
});

export type StackFrame = z.infer<typeof frameSchema>;
export type SessionEvent = z.infer<typeof knownEventSchema>;
export type EventOf<Type extends SessionEvent["type"]> = Extract<SessionEvent, { type: Type }>;
