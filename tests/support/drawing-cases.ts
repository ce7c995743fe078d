// Small drawings, one for each thing that SVG can do. Each is the content of a 200 by 200 view.
import sharp from "sharp";

const STAR = 'd="M100 15l50 160-130-100h160l-130 100z"';
const BOX = 'x="20" y="20" width="160" height="160"';
const ZIGZAG = 'd="M30 150L70 40 110 150 120 60 175 70" fill="none" stroke="#333" stroke-width="18"';
const STOPS = '<stop offset="0" stop-color="white"/><stop offset="100%" stop-color="black"/>';
const gradient = (kind, attributes, stops = STOPS) =>
  `<${kind}Gradient id="g" ${attributes}>${stops}</${kind}Gradient><rect ${BOX} fill="url(#g)"/>`;
const clipped = (clip, attributes = "", content = `<rect ${BOX} clip-path="url(#c)"/>`) =>
  `<clipPath id="c" ${attributes}>${clip}</clipPath>${content}`;
const dashed = (attributes) =>
  `<path d="M20 30H180V90C180 200 20 200 20 90" fill="none" stroke="black" stroke-width="9" ${attributes}/>`;
const arrow = (attributes) =>
  `<marker id="m" viewBox="0 0 10 10" refX="3" refY="5" markerWidth="6" markerHeight="6" ${attributes}><path d="M0 0L10 5 0 10z"/></marker>` +
  '<path d="M40 150Q60 20 160 60" fill="none" stroke="grey" stroke-width="4" marker-start="url(#m)" marker-end="url(#m)"/>';

const CORNER = Buffer.from({ length: 120 * 80 }).map((_, at) => 40 + (at % 120) + Math.floor(at / 120));
async function corner(format) {
  const file = await sharp(CORNER, { raw: { width: 120, height: 80, channels: 1 } })
    .toFormat(format)
    .toBuffer();
  return `data:image/${format};base64,${file.toString("base64")}`;
}
const [PNG, JPEG] = await Promise.all(["png", "jpeg"].map(corner));

export const DRAWING_CASES = {
  ellipses:
    '<ellipse cx="60" cy="60" rx="50" ry="20"/><ellipse cx="70%" cy="70%" rx="40px" ry="2em" font-size="12" fill="none" stroke="red"/>',
  polyline: '<polyline points="20,20 180,40 40,90 150,180" fill="silver" stroke="black" stroke-width="3"/>',
  arcs: [0, 1, 2, 3]
    .map(
      (n) => `<path d="M70 90a45 25 30 ${n & 1} ${n >> 1} 50 20" fill="none" stroke="black" stroke-width="${n + 1}"/>`,
    )
    .join(""),
  "an arc whose radii are too small": '<path d="M20 100A5 3 0 0 1 180 110z"/>',
  "numbers with nothing between": '<path d="M2e1.2e2 180 20l-.5-.5.5 1.6E+2-160-4e1z"/>',
  "a path goes on after it closes": '<path d="M20 20h100v60zl30 150 60-20z" fill="gold" stroke="black"/>',
  "mitres and their limit": `<path ${ZIGZAG} stroke-miterlimit="3"/>`,
  bevels: `<path ${ZIGZAG} stroke-linejoin="bevel" stroke-linecap="square"/>`,
  "round joins": `<path ${ZIGZAG} stroke-linejoin="round" stroke-linecap="round" stroke-opacity=".5"/>`,
  "a stroke wider than its curve": '<circle cx="100" cy="100" r="30" fill="none" stroke="black" stroke-width="50"/>',
  "a stretched stroke":
    '<circle cx="25" cy="100" r="18" fill="none" stroke="black" stroke-width="8" transform="scale(4 1)"/>',
  "a stroke under its fill": `<path ${STAR} fill="white" stroke="black" stroke-width="12" paint-order="stroke"/>`,
  "dashes with an offset": dashed('stroke-dasharray="30,10 5" stroke-dashoffset="-17"'),
  dots: dashed('stroke-dasharray="0 19" stroke-linecap="round"'),
  transforms:
    '<rect width="80" height="30" transform="rotate(-30 100 100),translate(60 70) matrix(1 .2 -.3 1.5 0 0) scale(-1,1) translate(-80)"/>',
  "tiny units":
    '<g transform="scale(2000)"><circle cx=".05" cy=".05" r=".04" fill="none" stroke="black" stroke-width=".005"/></g>',
  "huge units": '<g transform="scale(.001) translate(-9000000)"><path d="M9020000 20000h160000v90000z"/></g>',
  "far outside": '<path d="M-9000 -8000L9000 8100 -9000 8000z" fill="grey" stroke="black" stroke-width="4"/>',
  colours: ["#48c", "#4488cc80", "rgb(10%,80%,30%)", "rgba(0,0,0,.3)", "Tomato", "currentColor"]
    .map((fill, n) => `<rect x="${n * 30}" y="20" width="40" height="160" color="navy" fill="${fill}"/>`)
    .join(""),
  "nested opacity": `<g opacity=".6"><rect ${BOX}/><g opacity=".5"><path ${STAR} fill="white" stroke="grey" stroke-width="9" opacity=".8"/></g></g>`,
  "a gradient in the user's space": gradient(
    "linear",
    'gradientUnits="userSpaceOnUse" x1="50" y1="50" x2="150" y2="90"',
  ),
  "a reflected gradient": gradient("linear", 'x1=".4" x2=".6" spreadMethod="reflect"'),
  "a gradient of many stops": gradient(
    "linear",
    'x2="0" y2="1"',
    '<stop offset=".2"/><stop offset=".5" style="stop-color:gold"/><stop offset=".1" stop-color="blue"/><stop offset="2" stop-opacity="0"/>',
  ),
  "a radial gradient": gradient("radial", ""),
  "a radial gradient with a focus": gradient("radial", 'fx=".3" fy=".35" r=".45" gradientTransform="skewX(10)"'),
  "a gradient on a stroke": `<linearGradient id="g">${STOPS}</linearGradient><path ${STAR} fill="none" stroke="url(#g)" stroke-width="12"/>`,
  "a clip of several shapes": clipped(`<path ${STAR}/><circle cx="160" cy="160" r="35"/>`),
  "a clip in the box's units": clipped(
    '<circle cx=".5" cy=".5" r=".45"/>',
    'clipPathUnits="objectBoundingBox"',
    '<g clip-path="url(#c)"><rect x="20" y="40" width="60" height="90"/><rect x="90" y="60" width="90" height="90"/></g>',
  ),
  "a clip that is clipped":
    '<clipPath id="d"><circle cx="100" cy="100" r="60"/></clipPath>' +
    clipped(`<path ${STAR}/>`, 'clip-path="url(#d)"'),
  "a clip that uses a shape": `<defs><path id="s" ${STAR}/></defs>` + clipped('<use xlink:href="#s" x="10"/>'),
  "an empty clip": clipped("") + '<circle r="40"/>',
  "a clip that fades": clipped(
    `<path ${STAR}/>`,
    "",
    `<g opacity=".5" clip-path="url(#c)"><rect ${BOX}/><circle cx="100" cy="100" r="30" fill="white"/></g>`,
  ),
  symbols:
    '<symbol id="s" viewBox="0 0 10 10" preserveAspectRatio="xMaxYMin slice"><circle cx="5" cy="5" r="5"/></symbol><use href="#s" x="20" y="20" width="150" height="60"/><use href="#s" y="100" width="40" height="80" fill="red"/>',
  "overflow that shows": '<svg x="50" y="50" width="40" height="40" overflow="visible"><circle r="45"/></svg>',
  selectors: `<style>/* a */ @import "x"; @media print { rect { fill: red } } .a.b, #z { fill: silver !important } g > * { stroke: black } svg .c { stroke-width: 9 } rect:hover { fill: blue }</style><g><rect class="b a c" ${BOX} style="fill:black"/></g><circle r="50" class="a"/>`,
  "a stylesheet that comes last": `<path class="k" ${STAR} fill="white"/><style>.k{fill:teal}</style>`,
  switch: `<switch><rect ${BOX} requiredExtensions="http://example.com/x"/><path ${STAR}/><circle r="90"/></switch>`,
  "shapes in a comment": `<!-- <rect id="s" ${BOX}/> --><defs><path id="s" ${STAR}><title>a &gt; b</title></path></defs><use href="#s"/>`,
  "more ids than the table holds":
    Array.from({ length: 1500 }, (_, n) => `<g id="g${n}"/>`).join("") +
    `<defs><path id="s" ${STAR}/></defs><use href="#s"/>`,
  markers: arrow('orient="auto"'),
  "markers at an angle": arrow('orient="45" markerUnits="userSpaceOnUse" overflow="visible"'),
  "a picture": `<circle r="90"/><image x="40" y="40" width="120" height="120" href="${PNG}"/><circle cx="100" cy="100" r="20"/>`,
  "a picture that is cut": `<image x="-30" y="60" width="100" height="180" preserveAspectRatio="xMidYMin slice" xlink:href="${JPEG.replace(/(?<=,.*)(.{76})/g, "$1&#10;")}"/>`,
  "pictures that are flipped and clipped": clipped(
    `<path ${STAR}/>`,
    "",
    `<g clip-path="url(#c)"><image transform="matrix(-2 0 0 -2 220 180)" href="${PNG}"/></g><image width="60" height="40" opacity=".5" href="${JPEG}"/>`,
  ),
};
