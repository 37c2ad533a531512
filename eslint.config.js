import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

const forbidden = {
  electron: { regex: '^electron(/|$)', message: 'Only hosts/desktop imports electron.' },
  sqlite: { regex: '^better-sqlite3', message: 'Only the store holds SQL.' },
  main: { regex: '/src-main/', message: 'Talk to the main process through the API contract.' },
  renderer: { regex: '/src-renderer/', message: 'Code that both processes need belongs in src-shared.' },
  node: { regex: '^node:', message: 'This code also runs in the browser.' },
};

/** Forbids every import above in `files`, except the named ones. */
function layer(files, ...allowed) {
  const patterns = Object.entries(forbidden).flatMap(([name, rule]) =>
    allowed.includes(name) ? [] : [rule],
  );
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default defineConfig(
  { ignores: ['out', 'dist', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/recommended'],
  vue.configs['no-layout-rules'],
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: 'error' } },
  {
    files: ['src-renderer/**/*.{ts,vue}', 'test/e2e/**/*.ts'],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'vue/no-v-html': 'error', 'vue/require-default-prop': 'off' },
  },
  {
    files: ['{src-*,scripts}/**/*.{ts,vue}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layer('src-shared/**/*.ts'),
  layer('src-renderer/**/*.{ts,vue}'),
  layer('src-main/**/*.ts', 'node'),
  layer('src-main/store/**/*.ts', 'node', 'sqlite'),
  layer('src-main/hosts/desktop/**/*.ts', 'node', 'electron'),
);
