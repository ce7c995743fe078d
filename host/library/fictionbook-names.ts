// How a FictionBook is read as HTML. The core has both of these in its assets.

/** Elements that are not listed have the same name in both. */
export const FICTIONBOOK_ELEMENTS: Record<string, string> = {
  fictionbook: "html",
  description: "template",
  stylesheet: "template",
  binary: "template",
  title: "h2",
  subtitle: "p",
  epigraph: "blockquote",
  cite: "blockquote",
  annotation: "div",
  poem: "div",
  stanza: "div",
  v: "p",
  "text-author": "p",
  date: "p",
  "empty-line": "div",
  image: "img",
  emphasis: "em",
  strikethrough: "s",
  style: "span",
};

/** These follow the default styles. An element that is read as another has its own name as its class. */
export const FICTIONBOOK_STYLES = `
.title p, .subtitle { text-indent: 0 }
body > .title { font-size: 1.35em }
section section > .title, .poem > .title, .stanza > .title { font-size: 1.08em }
body[name] section > .title, .notes section > .title { font-size: 1em; text-align: start; margin: 0.625em 0 0 }
section + section { margin-top: 1.25em }
body[name] section + section, .notes section + section { margin-top: 0 }
.subtitle { font-weight: bold; text-align: center; margin: 0.625em 0; break-after: avoid }
.empty-line { height: 1.25em }
.subtitle + p, .text-author + p { text-indent: 0 }

.epigraph { margin: 0.625em 0 1.25em 25%; font-size: 0.9em }
.annotation { margin: 0.625em 0; font-style: italic }
.text-author, .date { text-align: end; text-indent: 0; font-style: italic }

.poem { margin: 0.625em 0 0.625em 1.75em }
.stanza + .stanza { margin-top: 0.625em }
.v { text-indent: 0; text-align: start }

body > .image, section > .image { display: block; margin: 0.625em auto }
a[type="note"], .note { font-size: 0.7em; vertical-align: super }
td, th { border: 1px solid }
`;
