// esbuild plugins that leave out of the polyfill what it never runs.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/**
 * Jute has its own tokenizer, lookahead and messages, builds no concrete syntax tree, does not recover from errors,
 * and has its grammar validated only in tests. What these modules export is therefore at most named or called in vain.
 */
const UNUSED = new RegExp(
  '/chevrotain/lib/src/(scan/lexer_public|parse/(errors_public|cst/.*|' +
    'grammar/(checks|follow|interpreter|llk_lookahead|lookahead)))\\.js$',
);
const UNUSED_TRAITS = { recoverable: 'Recoverable', context_assist: 'ContentAssist' };

function emptied(path) {
  const names = [...readFileSync(path, 'utf8').matchAll(/^export (?:class|const|function|var) (\w+)/gm)];
  return names.map(([, name]) => `export function ${name}() {}`).join('\n');
}

export const leanChevrotain = {
  name: 'lean-chevrotain',
  setup(bundler) {
    const lodash = { path: fileURLToPath(new URL('lodash.js', import.meta.url)), sideEffects: false };
    bundler.onResolve({ filter: /^lodash-es$/ }, ({ importer }) => (importer.includes('cst-dts-gen') ? null : lodash));
    bundler.onLoad({ filter: /chevrotain.lib.src./ }, ({ path }) => {
      const portable = path.replaceAll('\\', '/');
      if (UNUSED.test(portable)) return { contents: emptied(path) };
      const trait = UNUSED_TRAITS[/\/traits\/(\w+)\.js$/.exec(portable)?.[1]];
      if (trait === undefined) return undefined;
      const methods = `init${trait}() {} attemptInRepetitionRecovery() {}`;
      return { contents: `export class ${trait} { ${methods} }\nexport const IN_RULE_RECOVERY_EXCEPTION = '';` };
    });
  },
};

/** XSLTProcessor has no options that would turn on catalogs or XInclude. */
export const withoutFileFeatures = {
  name: 'without-file-features',
  setup(bundler) {
    bundler.onLoad({ filter: /src.xml.catalog\.ts$/ }, () => ({ contents: 'export class Catalog { resolve() {} }' }));
    bundler.onLoad({ filter: /src.xml.xinclude\.ts$/ }, ({ path }) => ({ contents: emptied(path) }));
  },
};
