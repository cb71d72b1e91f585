// For src/web and tests/web. It is run from the project's root, which the patterns start from.
import javascript from "@eslint/js";
import typescript from "typescript-eslint";

const MARKUP = ["innerHTML", "outerHTML", "insertAdjacentHTML", "setHTMLUnsafe", "srcdoc"];

export default [
  javascript.configs.recommended,
  // The tests name the globals of both node and the browser, and running them finds a wrong one.
  { files: ["tests/**"], rules: { "no-undef": "off" } },
  ...typescript.configs.strictTypeChecked.map((config) => ({ ...config, files: ["**/*.ts"] })),
  {
    files: ["**/*.ts"],
    languageOptions: { parserOptions: { project: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "no-restricted-properties": [
        "error",
        ...MARKUP.map((property) => ({ property, message: "A program's text is never markup." })),
      ],
    },
  },
];
