import { define, list, type Entry } from "./term";

/** Stands for a size that may be a font's or a box's. It is no CSS property, and ends as null. */
export const SOME_SIZE = "size";

const property = (phrases: string, attributes: string): Entry[] =>
  define(phrases, { kind: "property", attributes: list(attributes) });
const thing = (phrases: string, attributes = ""): Entry[] =>
  define(phrases, { kind: "thing", attributes: list(attributes) });
const place = (phrases: string, attributes: string): Entry[] =>
  define(phrases, { kind: "preposition", attributes: list(attributes) });
const keyword = (phrases: string, attribute: string, value: string): Entry[] =>
  define(phrases, { kind: "value", attributes: [attribute], value });

export const COLOR_ATTRIBUTES = list("color background-color border-color");

const COLORS =
  list(`black white gray grey red green blue yellow orange purple pink brown teal navy cyan magenta
  violet indigo gold silver beige maroon olive lime turquoise coral crimson cream charcoal amber`);

/** Properties, the things that have them, and their values. */
export const SUBJECTS: Entry[] = [
  ...property("padding inset inner_spacing breathing_room breathing_space", "padding"),
  ...property("margin outer_spacing indent indentation", "margin"),
  ...property("gap gutter distance separation", "gap margin line-height letter-spacing"),
  ...property("spacing space", "gap padding margin line-height letter-spacing"),
  ...property("room air whitespace white_space", "padding gap margin line-height letter-spacing"),
  ...property("line_height line_spacing leading", "line-height"),
  ...property("letter_spacing character_spacing tracking kerning", "letter-spacing"),
  ...property("font_size text_size type_size point_size", "font-size"),
  ...property("size sizing", `${SOME_SIZE} font-size width`),
  ...property("font_weight weight boldness bolding", "font-weight border-width"),
  ...property("thickness", "border-width font-weight"),
  ...property("font typeface font_family typography", "font-family font-size font-weight color"),
  ...property("color colour shade hue tint palette contrast saturation", COLOR_ATTRIBUTES.join(" ")),
  ...property("background bg backdrop fill_color fill_colour", "background-color"),
  ...property("gradient background_image", "background-image"),
  ...property("border outline stroke divider separator", "border border-width border-color border-radius"),
  ...property("focus_ring focus_outline", "outline"),
  ...property(
    "corner radius radii border_radius rounding roundness rounded_corner round_corner",
    "border-radius",
  ),
  ...property("shadow drop_shadow box_shadow elevation glow", "box-shadow"),
  ...property("width", "width border-width"),
  ...property("max_width maximum_width", "max-width"),
  ...property("min_width minimum_width", "min-width"),
  ...property("height", "height"),
  ...property("opacity", "opacity"),
  ...define("transparency", { kind: "property", attributes: ["opacity"], inverse: true }),
  ...property("underline underlined underlining strikethrough text_decoration", "text-decoration"),
  ...property("alignment aligned text_align", "text-align"),
  ...property("capitalization capitalisation casing text_transform", "text-transform"),
  ...property("z_index", "z-index"),
  ...property("cursor", "cursor"),
  ...property("animation transition duration fade_in", "transition-duration"),

  ...thing(
    `text heading headline title subtitle subheading label caption copy paragraph type word wording number price
    link print placeholder description name date timestamp h1 h2 h3 writing tagline footnote error_text`,
    "font-size font-weight color",
  ),
  ...thing("line", "line-height border-width"),
  ...thing("letter character lettering", "letter-spacing font-size font-weight"),
  ...thing("icon image picture photo logo avatar thumbnail illustration", "width"),
  ...thing("edge", "padding border-radius"),
  ...thing(`button card box panel modal dialog popup sidebar header footer nav navbar menu dropdown table row column
    field input form page screen section banner badge tab list item tooltip container bar thing one element
    checkbox toggle chart layout area hero overlay option message state`),

  ...place("between together apart each_other", "gap"),
  ...place("inside within around", "padding"),
  ...place("above below under underneath beneath outside", "margin"),

  ...COLORS.flatMap((value) => define(value, { kind: "value", attributes: COLOR_ATTRIBUTES, value })),
  ...keyword(
    "center centre centered centred center_align center_aligned centre_aligned",
    "text-align",
    "center",
  ),
  ...keyword("left_align left_aligned align_left aligned_left flush_left", "text-align", "left"),
  ...keyword("right_align right_aligned align_right aligned_right flush_right", "text-align", "right"),
  ...keyword("justified", "text-align", "justify"),
  ...keyword("uppercase upper_case all_caps caps capitals capital_letters", "text-transform", "uppercase"),
  ...keyword("lowercase lower_case", "text-transform", "lowercase"),
  ...keyword("title_case capitalize capitalized capitalise capitalised", "text-transform", "capitalize"),
  ...keyword("italic italics italicize italicized italicise", "font-style", "italic"),
  ...keyword("serif", "font-family", "serif"),
  ...keyword("sans_serif", "font-family", "sans-serif"),
  ...keyword("monospace monospaced", "font-family", "monospace"),
  ...keyword("full_width", "width", "100%"),
  ...keyword("sticky", "position", "sticky"),
];
