import { SyntaxFault } from '../syntax/syntax-fault.js';
import { T, type Token } from '../syntax/tokens.js';

const BINDER = /^(for|let|some|every)$/;
const CLAUSE = /^(for|let|where|order|group|count|return|satisfies)$/;

/** Adds a hint to a fault of the grammar, where the tokens there show a habit from another language. */
export function withHint(error: unknown, tokens: readonly Token[]): unknown {
  if (!(error instanceof SyntaxFault)) return error;
  const at = tokens.findIndex(({ startOffset }) => startOffset === error.start);
  const hint = at > 0 ? hintAt(error.message, tokens[at - 1].image, tokens[at]) : undefined;
  return hint === undefined ? error : new SyntaxFault(error.message, error.start, error.end, hint);
}

function hintAt(message: string, before: string, { tokenType, image }: Token): string | undefined {
  if (before === 'catch') return 'write "catch * { ... }", within which $err:code and $err:description tell the error';
  if (message.startsWith('expected "else"')) return 'write "else ()" where there is nothing to give';
  if (message.startsWith('expected "then"')) return 'write "if (...) then ... else ..."';
  if (BINDER.test(before) && tokenType === T.Name) return `the name of a variable begins with "$": write $${image}`;
  if (before === ',' && CLAUSE.test(image)) return `no comma comes before "${image}"`;
  if (image === 'return' && message.startsWith('expected an operator'))
    return '"return" only follows "for" or "let": elsewhere, write the value alone';
  const shouted = [before, image].find((word) => word !== word.toLowerCase() && CLAUSE.test(word.toLowerCase()));
  return shouted === undefined ? undefined : `keywords are in lower case: write "${shouted.toLowerCase()}"`;
}
