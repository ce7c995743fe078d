// The names that a drawing's compiler looks up.
import { SvgKind, SvgName, Table } from "#contract";
import { hashName } from "../../host/core/names.js";

type Row = [table: Table, key: number, value: number];

const ELEMENTS: [string, SvgKind][] = [
  ["g a switch", SvgKind.Group],
  ["svg symbol", SvgKind.Viewport],
  ["use", SvgKind.Use],
  ["path rect circle ellipse line polyline polygon", SvgKind.Shape],
  ["text tspan textPath", SvgKind.Lettering],
  ["image", SvgKind.Image],
];

/** A property's words have hyphens between them, and an attribute's have nothing. Case is ignored. */
const spellingOf = (name: string, value: SvgName): string =>
  value < SvgName.Style ? name.replace(/(?<=.)[A-Z]/g, "-$&") : name;

export function drawingRows(): Row[] {
  const names = Object.entries(SvgName).filter((entry): entry is [string, SvgName] => typeof entry[1] === "number");
  return [
    ...names.map(([name, value]): Row => [Table.SvgNames, hashName(spellingOf(name, value)), value]),
    ...ELEMENTS.flatMap(([list, kind]) => list.split(" ").map((name): Row => [Table.SvgKinds, hashName(name), kind])),
  ];
}
