// Paths are relative to the root of the repository, where .ci/javascript-checks runs ESLint.
import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'no-var': 'error', 'prefer-const': 'error' } },
  { files: ['**/*.cjs'], languageOptions: { globals: globals.node } },
  { files: ['integrations/npm/src/main/js/**/*.js'], languageOptions: { globals: globals.node, sourceType: 'commonjs' } },
  { files: ['**/*.mjs'], languageOptions: { globals: globals.nodeBuiltin } },
  // This script hands some of its functions to a browser.
  { files: ['conformance-tests/deployment/report.mjs'], languageOptions: { globals: globals.browser } },
  {
    files: ['trace-app/src/main/resources/dev/nodetrace/cli/*.js'],
    languageOptions: { globals: globals.browser, sourceType: 'script' },
  },
  // These are appended to a bundle, whose code calls them.
  {
    files: ['trace-app/src/main/resources/dev/nodetrace/bundle/*'],
    rules: { 'no-unused-vars': ['error', { varsIgnorePattern: '^__nodetrace_' }] },
  },
];
