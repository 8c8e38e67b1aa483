import js from "@eslint/js";

export default [
  // The scripts directly in assets/ are older than these checks.
  { ignores: ["assets/*.js"] },
  js.configs.recommended,
  {
    // Later syntax is beyond Safari 16.4. check_compatibility.mjs checks all else.
    languageOptions: { ecmaVersion: 2023, sourceType: "script" },
    // The scripts share one global scope, in which tsc finds any name that is missing.
    rules: { "no-undef": "off", eqeqeq: "error", "prefer-const": "error" },
  },
  { files: ["**/mount_*.js"], languageOptions: { sourceType: "module" } },
];
