import { SOME_SIZE } from "./subjects";
import { define, list, type Entry, type Meaning, type Sign } from "./term";

const SPACES = "padding gap margin line-height letter-spacing";
const SIZES = `${SOME_SIZE} font-size width height max-width min-width ${SPACES} border-width border-radius box-shadow`;
const STRENGTHS = `box-shadow border-width border-radius font-weight opacity ${SPACES}`;
const COLORS = "color background-color border-color";

/** Whatever there can be more or less of. */
export const AMOUNTS = list(`${SIZES} font-weight opacity z-index transition-duration`);

/** Placed first in a word's attributes if the word means nothing without a named property, such as "high". */
export const NOTHING = "nothing";

const FAULT = { fault: true };
const EXTREME = { extreme: true };
const ON_CORNERS = { reversedOn: ["border-radius"] };
const ANY = `${NOTHING} ${AMOUNTS.join(" ")}`;

const quality = (phrases: string, sign: Sign, attributes: string, more?: Partial<Meaning>): Entry[] =>
  define(phrases, { kind: "quality", sign, attributes: list(attributes), ...more });
const verb = (phrases: string, sign: Sign, attributes: string, more?: Partial<Meaning>): Entry[] =>
  define(phrases, { kind: "adjust", sign, attributes: list(attributes), ...more });

/** Adjectives, and the verbs that move along their scales. Comparatives are derived. */
export const QUALITIES: Entry[] = [
  ...quality("big large", 1, SIZES),
  ...quality("huge massive enormous giant gigantic humongous", 1, SIZES, EXTREME),
  ...quality("oversized bulky", 1, SIZES, FAULT),
  ...quality("small", -1, SIZES),
  ...quality("tiny minuscule miniscule microscopic teeny", -1, SIZES, EXTREME),
  ...quality("undersized puny", -1, SIZES, FAULT),
  ...quality("wide broad", 1, `width max-width border-width ${SPACES}`),
  ...quality("narrow", -1, `width max-width border-width ${SPACES}`),
  ...quality("skinny slim", -1, "width border-width font-weight"),
  ...quality("tall", 1, "height line-height"),
  ...quality("short", -1, "height line-height transition-duration"),
  ...quality("long", 1, `${NOTHING} transition-duration`),
  ...quality("bold", 1, "font-weight border-width"),
  ...quality("heavy", 1, `font-weight ${STRENGTHS}`),
  ...quality("thick fat chunky", 1, `font-weight border-width ${SPACES}`),
  ...quality("thin", -1, `font-weight border-width ${SPACES}`),
  ...quality("spindly wispy", -1, "font-weight", FAULT),
  ...quality("light", -1, `color font-weight box-shadow ${COLORS}`),
  ...quality("dark", 1, `${COLORS} box-shadow`),
  ...quality("bright vivid vibrant saturated muted colorful colourful warm", 0, COLORS),
  ...quality("faint pale", -1, `${COLORS} box-shadow opacity`, EXTREME),
  ...quality("washed_out dull garish muddy dim faded drab blinding", 0, COLORS, FAULT),
  ...quality("round rounded curved curvy bubbly pill pill_shaped", 1, "border-radius"),
  ...quality("square", -1, "border-radius"),
  ...quality("sharp pointy boxy angular", -1, "border-radius", EXTREME),
  ...quality("soft", -1, `${NOTHING} box-shadow border-radius`, ON_CORNERS),
  ...quality("harsh", 1, `${NOTHING} box-shadow border-radius`, { ...FAULT, ...ON_CORNERS }),
  ...quality(
    "cramped crowded squished squashed squeezed crammed cluttered claustrophobic smushed jammed packed hugging butting",
    -1,
    SPACES,
    FAULT,
  ),
  ...quality("tight dense snug", -1, SPACES, EXTREME),
  ...quality("compact condensed", -1, SPACES),
  ...quality("loose sparse", 1, SPACES, EXTREME),
  ...quality("empty_space wasted_space dead_space", 1, `margin ${SPACES}`, FAULT),
  ...quality("spacious roomy airy padded", 1, SPACES),
  ...quality("close", -1, `gap ${SPACES}`),
  ...quality("far spread_out spaced_out", 1, `gap ${SPACES}`),
  ...quality("transparent see_through translucent", -1, "opacity"),
  ...quality("opaque", 1, "opacity"),
  ...quality("slow", 1, `${NOTHING} transition-duration`, EXTREME),
  ...quality("sluggish", 1, `${NOTHING} transition-duration`, FAULT),
  ...quality("fast quick snappy", -1, `${NOTHING} transition-duration`),
  ...quality("high", 1, ANY),
  ...quality("low", -1, ANY),
  ...quality("strong intense prominent pronounced dramatic generous deep", 1, `${NOTHING} ${STRENGTHS}`),
  ...quality(
    "aggressive excessive extreme overkill overdone over_the_top overpowering loud more_than_enough a_bit_much a_little_much",
    1,
    ANY,
    FAULT,
  ),
  ...quality("subtle gentle", -1, `${NOTHING} box-shadow border-width`),
  ...quality("weak stingy", -1, `${NOTHING} ${STRENGTHS}`, FAULT),

  ...verb("increase raise boost double bump bump_up crank_up beef_up turn_up dial_up", 1, ANY),
  ...verb(
    "decrease reduce halve lessen trim cut cut_back cut_down tone_down dial_back dial_down ease_up ease_off pull_back come_down turn_down",
    -1,
    ANY,
  ),
  ...verb("enlarge grow scale_up size_up blow_up", 1, SIZES),
  ...verb("shrink scale_down size_down", -1, SIZES),
  ...verb("widen stretch", 1, `width border-width ${SPACES}`),
  ...verb("shorten", -1, `${NOTHING} height transition-duration`),
  ...verb("thicken", 1, "border-width font-weight"),
  ...verb("embolden", 1, "font-weight"),
  ...verb("unbold", -1, "font-weight"),
  ...verb("darken", 1, `${COLORS} box-shadow`),
  ...verb("lighten", -1, `color font-weight box-shadow ${COLORS}`),
  ...verb("brighten desaturate", 0, COLORS),
  ...verb("soften", -1, `${NOTHING} box-shadow border-radius`, ON_CORNERS),
  ...verb("sharpen square_off", -1, "border-radius"),
  ...verb("tighten condense", -1, SPACES),
  ...verb("loosen breathe pad", 1, SPACES),
  ...verb("spread space_out", 1, `gap ${SPACES}`),
  ...verb("speed speed_up", -1, `${NOTHING} transition-duration`),
  ...verb("slow_down", 1, `${NOTHING} transition-duration`),
  ...verb("align line_up lined_up", 0, "text-align"),
];
