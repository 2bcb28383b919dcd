// An SVG image loads nothing by itself, so whatever its styles name has to be put into it.
import { toDataUrl } from "../../platform/base64";
import { orUndefined } from "../../platform/guard";
import { fetchOwn } from "../../platform/own-fetch";

const URLS = /url\("(?!data:|#)([^"]+)"\)/g;

/** The page's rules for the web fonts that this markup names. Throws if one of them cannot be read. */
export async function fontFacesFor(markup: string): Promise<string> {
  const nameOf = (family: string): string => family.replace(/["']/g, "");
  const isUsed = (family: string): boolean => markup.includes(nameOf(family));
  const loaded = [...document.fonts].filter(({ status, family }) => status === "loaded" && isUsed(family));
  const rules = [...document.styleSheets].flatMap(fontRulesIn);
  const faces = loaded.map(({ family, weight, style, unicodeRange }) => {
    const rule = rules.find(
      ({ style: declared }) =>
        nameOf(declared.fontFamily) === nameOf(family) &&
        (declared.fontWeight || "normal") === weight &&
        (declared.fontStyle || "normal") === style &&
        (declared.getPropertyValue("unicode-range") || "U+0-10FFFF") === unicodeRange,
    );
    if (!rule) throw new Error(`the font ${family} cannot be read`);
    // The first file is the one that the browser has, and the others are for older browsers.
    const [file] = rule.cssText.match(/url\("(?![^"]*\.eot\b)[^"]+"\)/) ?? [];
    const css = file ? rule.cssText.replace(/src: .*?\)(?=;)/, () => `src: ${file}`) : rule.cssText;
    return withFilesEmbedded(css, rule.parentStyleSheet?.href ?? document.baseURI);
  });
  return (await Promise.all(faces)).join("");
}

function fontRulesIn(sheet: CSSStyleSheet | null): CSSFontFaceRule[] {
  return [...(orUndefined(() => sheet?.cssRules) ?? [])].flatMap((rule) =>
    rule instanceof CSSImportRule
      ? fontRulesIn(rule.styleSheet)
      : rule instanceof CSSFontFaceRule
        ? rule
        : [],
  );
}

/** Only the page's own files are asked for, and from the cache. Throws for any other. */
export async function withFilesEmbedded(css: string, base = document.baseURI): Promise<string> {
  for (const [written, address] of css.matchAll(URLS)) {
    const url = new URL(address!, base);
    if (url.origin !== location.origin) throw new Error("a file is another origin's");
    const file = await fetchOwn(url.href, { cache: "force-cache" }, (response) => response.blob());
    css = css.replaceAll(written, `url("${await toDataUrl(file)}")`);
  }
  return css;
}
