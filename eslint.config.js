import js from "@eslint/js";
import svelte from "eslint-plugin-svelte";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

export default defineConfig(
  globalIgnores([
    "target",
    "crates",
    "src-tauri",
    "tests/output",
    "ui/dist",
    "ui/src/lib/bindings.ts",
  ]),
  js.configs.recommended,
  ts.configs.strictTypeChecked,
  svelte.configs.recommended,
  svelte.configs.prettier,
  {
    languageOptions: {
      globals: globals.browser,
      parserOptions: { projectService: true, extraFileExtensions: [".svelte"] },
    },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "svelte/button-has-type": "error",
      "svelte/no-at-html-tags": "error",
    },
  },
  {
    files: ["**/*.svelte", "**/*.svelte.ts"],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: {
      // These misread `{@render}` and `$bindable()`; svelte-check covers undefined names.
      "no-undef": "off",
      "no-useless-assignment": "off",
      "@typescript-eslint/no-confusing-void-expression": "off",
      "@typescript-eslint/no-useless-default-assignment": "off",
      "no-restricted-syntax": [
        "error",
        {
          selector: "SvelteAttribute[key.name=/^(style$|--)/]",
          message: "The CSP blocks style attributes. Use a class or a style: directive.",
        },
      ],
    },
  },
  {
    files: ["**/*.js", "**/*.config.ts", "**/*.test.ts", "tests/**"],
    extends: [ts.configs.disableTypeChecked],
    languageOptions: { globals: globals.node },
  },
);
