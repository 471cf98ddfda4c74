import js from "@eslint/js";
import svelte from "eslint-plugin-svelte";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

/** One effect a statement. */
const PLAIN_STATEMENTS = [
  {
    // A handler in markup, such as `onclick={() => (open = true)}`, has no other effect.
    selector:
      ":matches(AssignmentExpression, UpdateExpression):not(ExpressionStatement > *, ForStatement > .update, SvelteStartTag ArrowFunctionExpression > .body)",
    message: "Give the assignment a statement of its own.",
  },
  {
    selector:
      "AssignmentExpression > ArrayPattern, VariableDeclarator[id.type=ArrayPattern][init.type=ArrayExpression]",
    message: "Assign one variable a statement.",
  },
];

const NO_STYLE_ATTRIBUTE = {
  selector: "SvelteAttribute[key.name=/^(style$|--)/]",
  message: "The CSP blocks style attributes. Use a class or a style: directive.",
};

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
    },
  },
  {
    files: ["ui/src/**/*.{ts,svelte}"],
    rules: {
      curly: "error",
      "no-multi-assign": "error",
      "no-nested-ternary": "error",
      "no-restricted-syntax": ["error", NO_STYLE_ATTRIBUTE, ...PLAIN_STATEMENTS],
    },
  },
  {
    files: ["**/*.js", "**/*.config.ts", "**/*.test.ts", "tests/**"],
    extends: [ts.configs.disableTypeChecked],
    languageOptions: { globals: globals.node },
  },
);
