// Makes the pieces of a shadow tree. Styles go by the object model, which a content security policy allows.

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  css = "",
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  if (css) made.style.cssText = css;
  return made;
}

/** One that a page can style with `::part`. */
export function makePart<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  name: string,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
): HTMLElementTagNameMap[Tag] {
  const made = make(tag, properties);
  made.part.add(name);
  return made;
}

export function styledRoot(host: HTMLElement, mode: ShadowRootMode, styles: string): ShadowRoot {
  const [root, sheet] = [host.attachShadow({ mode }), new CSSStyleSheet()];
  sheet.replaceSync(styles);
  root.adoptedStyleSheets = [sheet];
  return root;
}

/** A book's words only ever become text nodes. */
export function paragraphsOf(texts: string[], lang = ""): HTMLElement[] {
  return texts.map((textContent) => make("p", { textContent, dir: "auto", lang }));
}
