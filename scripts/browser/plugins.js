// esbuild plugins that leave out of the browser builds what they never run.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { rewrite } from './syntax.js';

/**
 * Jute has its own tokenizer, lookahead and messages, builds no concrete syntax tree, does not recover from errors,
 * and has its grammar validated only in tests. What these modules export is therefore at most named or called in vain.
 */
const UNUSED = new RegExp(
  '/chevrotain/lib/src/(scan/lexer_public|parse/(errors_public|cst/.*|' +
    'grammar/(checks|follow|interpreter|llk_lookahead|lookahead)))\\.js$',
);

/** Parts of the parser that are left with only these methods, which do nothing. */
const IDLE_TRAITS = {
  recoverable: ['Recoverable', 'attemptInRepetitionRecovery'],
  context_assist: ['ContentAssist'],
  tree_builder: [
    'TreeBuilder',
    'cstInvocationStateUpdate',
    'cstFinallyStateUpdate',
    'cstPostTerminal',
    'cstPostNonTerminal',
  ],
};

/** A rule is entered as a subrule, and the first fault is thrown by the message provider, past Chevrotain. */
const RETHROWING = { invokeRuleCatch: 0, subruleInternalError: 0, consumeInternalRecovery: 2 };
const UNUSED_METHODS =
  /^(atLeastOne|AT_LEAST_ONE|OVERRIDE_RULE|BACKTRACK|raiseEarlyExit|onAfterParse|onBeforeParse|input$|errors$)/;

/** A module of Chevrotain without unused methods, nor the messages for a grammar that is wrongly written. */
function trimmed(code) {
  return rewrite(code, (node) => {
    const name = node.type === 'MethodDefinition' ? node.key.name : '';
    if (UNUSED_METHODS.test(name)) return '';
    if (Object.hasOwn(RETHROWING, name)) return `${name}(...args) { throw args[${RETHROWING[name]}]; }`;
    return node.callee?.name === 'Error' ? 'Error("the grammar is wrong")' : undefined;
  });
}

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
      const [trait, ...methods] = IDLE_TRAITS[/\/traits\/(\w+)\.js$/.exec(portable)?.[1]] ?? [];
      if (trait === undefined) return { contents: trimmed(readFileSync(path, 'utf8')) };
      const body = [`init${trait}`, ...methods].map((name) => `${name}() {}`).join('');
      return { contents: `export class ${trait} {${body}} export const IN_RULE_RECOVERY_EXCEPTION = '';` };
    });
  },
};

const NO_COLLECTIONS = `import { XPathError } from '../../base/error.js';
  const fail = () => { throw new XPathError('FODC0002', 'XSLTProcessor has no collections'); };
  export class Collections { items() { fail(); } uris() { fail(); } }`;

/** XSLTProcessor has no folders, and no options that would turn on catalogs, XInclude or collections. */
export const withoutFileFeatures = {
  name: 'without-file-features',
  setup(bundler) {
    bundler.onLoad({ filter: /src.xml.catalog\.ts$/ }, () => ({ contents: 'export class Catalog { resolve() {} }' }));
    bundler.onLoad({ filter: /src.api.resources.collections\.ts$/ }, () => ({ contents: NO_COLLECTIONS }));
    bundler.onLoad({ filter: /src.xml.xinclude\.ts$/ }, ({ path }) => ({ contents: emptied(path) }));
  },
};
