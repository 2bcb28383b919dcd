/** What a person can see or press. Another renderer's tags, such as `<mesh>`, may throw on an attribute of ours. */
const VISIBLE_TAGS = new Set(
  `a abbr address area article aside audio b bdi bdo blockquote button canvas caption cite code data dd del details
  dfn dialog div dl dt em embed fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr i iframe img
  input ins kbd label legend li main mark math menu meter nav object ol optgroup option output p picture pre progress q
  rt ruby s samp search section select small span strong sub summary sup table tbody td textarea tfoot th thead time tr
  u ul var video svg circle ellipse foreignObject g image path polygon polyline rect text textPath tspan use`.split(
    /\s+/,
  ),
);

/** `<line>` is left out, since three.js has one too. */
export function isStampable(tag: string): boolean {
  return VISIBLE_TAGS.has(tag) || /^[a-z][a-z\d]*-[a-z\d-]*$/.test(tag);
}
