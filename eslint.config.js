import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target", "dist"] },
  js.configs.recommended,
  {
    rules: { eqeqeq: "error", "prefer-const": "error", "no-eval": "error", "no-new-func": "error" },
  },
  { files: ["www/**"], languageOptions: { globals: globals.browser } },
  {
    // These run in Node, and pass functions to a page.
    files: ["scripts/**", "tests/**", "benches/**"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
  },
];
