import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default typescript.config(
  { ignores: ['dist/', '.cache/', 'playground/dist/'] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'max-lines': ['error', 400],
      'no-eval': 'error',
      'no-new-func': 'error',
      'prefer-const': 'error',
      // XML has much to say about control characters and combining marks.
      'no-control-regex': 'off',
      'no-misleading-character-class': 'off',
    },
  },
  { files: ['**/*.js', '**/*.mjs'], languageOptions: { globals: globals.nodeBuiltin } },
  { files: ['**/*.cjs'], languageOptions: { globals: globals.node } },
  { files: ['test/**'], languageOptions: { globals: globals.mocha } },
  {
    // These hold functions that run in a page, with the helpers of test/browser/harness/world.mjs.
    files: [
      'test/browser/{harness,pages}/*',
      'test/browser/{engines,pages,libxslt,library,polyfill}.spec.mjs',
      'bench/browser.mjs',
    ],
    languageOptions: {
      globals: { ...globals.browser, load: false, outline: false, processor: false, text: false, xml: false },
    },
  },
  {
    files: ['**/*.ts'],
    extends: [typescript.configs.recommended],
    rules: {
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['src/**'],
    ignores: ['src/cli/**', 'src/node/**', 'src/browser/**'],
    rules: { 'no-restricted-globals': ['error', 'process', 'Buffer', 'require', 'window', 'document'] },
  },
  {
    // Objects that are made for each run.
    files: ['src/**'],
    ignores: ['src/diagnostics/**'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'PropertyDefinition > ArrowFunctionExpression',
          message:
            'Bind a method instead. V8 makes such a function in its old generation, where it keeps all that the object reaches alive until a full collection.',
        },
      ],
    },
  },
);
