// The modelled times that the jobs are meant to keep to under wasm3, with 80 MHz flash.

const GOALS_MS: [label: RegExp, milliseconds: number][] = [
  [/^A page that was sent ahead/, 5],
  [/^(A page that was not|Page forward|Page back)/, 100],
  [/^Worst of 200 turns/, 250],
  [/^Move the cursor/, 50],
  [/^Switch on to the last page/, 250],
  [/^Power-on/, 2700],
  [/^Change the font size/, 600],
  [/^Dictionary look-up/, 200],
  [/^Switch on and open Pride and Prejudice$/, 1200],
  [/^Switch on and open (War and Peace|a book of 3,000 chapters)/, 3000],
  [/^Search all of/, 1500],
  [/JPEG/, 3500],
  [/new card of/, 2000],
  [/view of 5,000/, 300],
  [/comic page/, 2500],
  [/drawing of/, 2000],
  [/^First page in Japanese/, 3000],
  [/^First page/, 1500],
  [/^Turn in a font/, 100],
];

export function goalFor(label: string): number | undefined {
  return GOALS_MS.find(([pattern]) => pattern.test(label))?.[1];
}
