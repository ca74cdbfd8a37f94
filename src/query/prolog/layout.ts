import type { XPathError } from '../../base/error.js';
import { didYouMean } from '../../base/suggest.js';
import type { Production } from '../../syntax/grammar/base-grammar.js';
import type { QueryGrammar } from '../grammar/grammar.js';
import type { QueryModule } from '../module.js';
import { Passage } from '../parse.js';

/** The words after "declare" that begin the second part of a prolog. */
const SECOND_PART = ['%', 'variable', 'function', 'context', 'option', 'updating'];

/** The passages of a module that are left when its header has been read. */
export interface Layout {
  /** Of variables, functions, options and the context item. */
  readonly declarations: readonly Passage[];
  /** What follows the last semicolon. */
  readonly body: Passage;
}

/** Cuts a module into its parts, checks their order, and has its header take in those that are its own. */
export function readLayout(module: QueryModule): Layout {
  const passages = Passage.split(module.source);
  const body = passages.pop() as Passage;
  const declarations: Passage[] = [];
  const hasVersion = passages[0]?.tokens[0]?.image === 'xquery';
  passages.forEach((passage, i) => {
    const [first, second] = wordsOf(passage);
    const read = (rule: (grammar: QueryGrammar) => Production<void>): void =>
      passage.parse(rule, module.newState(), '";"');
    if (first === 'declare' && SECOND_PART.includes(second)) declarations.push(passage);
    else if (first === 'xquery' && second !== undefined && i === 0) read((grammar) => grammar.versionDeclaration);
    else if (first === 'module' && i === Number(hasVersion)) read((grammar) => grammar.moduleDeclaration);
    else if (first !== 'declare' && first !== 'import') throw misplaced(passage);
    else {
      read((grammar) => (first === 'import' ? grammar.importDeclaration : grammar.setter));
      if (declarations.length > 0)
        throw passage.fault('this must come before the declarations of variables, functions and options');
    }
  });
  if (beginsDeclaration(body))
    throw body.slice(declarationEnd(body)).fault('expected ";" at the end of the declaration');
  if (module.header.targetNamespace !== undefined && body.tokens.length > 0)
    throw body.fault('a library module cannot have a query body');
  return { declarations, body };
}

/** A function ends with its body. Where another declaration ends, only the grammar could tell. */
function declarationEnd({ tokens }: Passage): number {
  if (tokens[1].image !== 'function') return tokens.length;
  let depth = 0;
  const close = tokens.findIndex(({ image }) => {
    if (image === '{') depth++;
    return image === '}' && --depth === 0;
  });
  return close < 0 ? tokens.length : close + 1;
}

function wordsOf({ tokens }: Passage): string[] {
  return tokens.slice(0, 2).map(({ image }) => image);
}

/** These words are not reserved, but no expression begins with any such pair. */
function beginsDeclaration(passage: Passage): boolean {
  const [first, second] = wordsOf(passage);
  if (first === 'declare') return SECOND_PART.includes(second) || second === 'namespace' || second === 'default';
  return /^(xquery (version|encoding)|module namespace|import (module|schema))$/.test(`${first} ${second}`);
}

function misplaced(passage: Passage): XPathError {
  const [first] = wordsOf(passage);
  if (first === undefined) return passage.fault('expected a declaration before ";"');
  if (beginsDeclaration(passage))
    return passage.fault(`the ${first === 'xquery' ? 'version' : 'module'} declaration must come first`);
  const hint = didYouMean(first, ['declare', 'import']) ?? 'separate expressions with a comma';
  return passage.slice(passage.tokens.length).fault('only a declaration ends in ";"', hint);
}
