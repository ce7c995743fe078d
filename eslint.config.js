import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";
import { ownedRecords } from "./tools/owned-records.js";

/** A folder may import only from those before it. */
const LAYERS = {
  assembly:
    "base store cache archive markup formats image style outline opentype shaping font drawing scaling layout raster book dictionary library ui reader screens loop inspection",
  host: "card core cpu font firmware flash emulator engines reader library checking writing worker view simulator entries cli",
};

/** The last layer, `inspection`, is exempt: it lays a book's own files open to the library. */
const FORMAT_BLIND = [
  { regex: "formats/\\w+/", message: "Go through formats/formats.ts." },
  { regex: "formats/", importNames: ["Format", "formatOfBook"], message: "Only formats/ may ask a book's format." },
];

function layerRules(root, folders) {
  return folders.slice(0, -1).map((folder, index) => {
    const pattern = { regex: `^(\\.\\./)+(${folders.slice(index + 1).join("|")})/`, message: "Imports point one way." };
    const patterns = root === "assembly" && folder !== "formats" ? [pattern, ...FORMAT_BLIND] : [pattern];
    return { files: [`${root}/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
  });
}

export default typescript.config(
  { ignores: ["build", "dist"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["assembly/**", "boards/**", "fonts/**", "host/**", "tools/**"],
    ignores: ["**/*.js"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  {
    // AssemblyScript has decorators on functions, and 64-bit literals.
    files: ["assembly/**", "boards/drivers/**", "tests/core/**/*.ts"],
    languageOptions: { parserOptions: { allowInvalidAST: true } },
    rules: {
      "no-loss-of-precision": "off",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["assembly/**"],
    plugins: { octavo: { rules: { "owned-records": ownedRecords } } },
    rules: { "octavo/owned-records": "error" },
  },
  Object.entries(LAYERS).flatMap(([root, folders]) => layerRules(root, folders.split(" "))),
);
