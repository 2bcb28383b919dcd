/** @jsxImportSource preact */
import type { ElementInfo } from "@showtell/format";
import type { VNode } from "preact";
import { Badge } from "../parts/badges";
import { SourceLink } from "../parts/editor";
import { Screenshot } from "../parts/picture";
import { Marked } from "../parts/text";
import { Fact, Facts, SourceFact } from "./facts";

const TOKEN_MATCHES = { declared: "", value: "same as ", approximate: "close to " };

/** `crop` is the name of its screenshot. */
export function ElementPanel({ element, crop }: { element: ElementInfo; crop?: string }): VNode {
  const {
    tag,
    role,
    name,
    text,
    selector,
    within = [],
    box,
    contrast,
    components,
    styles,
    origins,
  } = element;
  const properties = Object.keys(styles).sort(
    (a, b) => Number(!origins?.[a]?.token) - Number(!origins?.[b]?.token),
  );
  const path = [...within.map((boundary) => boundary.selector), selector].join(" >>> ");
  return (
    <div class="stack element" role="group" aria-label="Element">
      <h3>Element</h3>
      <Facts>
        <SourceFact name="Source" source={element.source} />
        <SourceFact name="Used at" source={element.used_at?.source} />
        <SourceFact name="Handler" source={element.handler} />
        <Fact name="Components">{components?.length && <Marked text={components.join(" › ")} />}</Fact>
        <Fact name="Selector">
          <code>{path}</code>
        </Fact>
        <Fact name="Role">
          {role ?? tag}
          {name && <Marked text={` “${name}”`} />}
          {element.disabled && ", disabled"}
        </Fact>
        <Fact name="Text">{text && text !== name && <Marked text={text} />}</Fact>
        <Fact name="Size">{`${Math.round(box.width)} × ${Math.round(box.height)}`}</Fact>
        <Fact name="Contrast">
          {contrast && `${contrast.ratio}:1, where WCAG AA needs ${contrast.required}:1`}
        </Fact>
      </Facts>
      <Screenshot name={crop} alt="The element, as it looked" />
      {properties.length > 0 && <h3>Styles</h3>}
      <Facts>
        {properties.map((property) => (
          <Style key={property} element={element} property={property} />
        ))}
      </Facts>
    </div>
  );
}

function Style({ element, property }: { element: ElementInfo; property: string }): VNode {
  const value = element.styles[property]!;
  const { token, stylesheet, line = null } = element.origins?.[property] ?? {};
  return (
    <Fact name={property}>
      {property.endsWith("color") && <i class="swatch" style={{ backgroundColor: value }} />}
      {value} {token && <Badge tone="remark">{TOKEN_MATCHES[token.match] + token.name}</Badge>}{" "}
      {Boolean(token ?? line) && stylesheet && (
        <SourceLink place={{ file: stylesheet, line, column: null }} />
      )}
    </Fact>
  );
}
