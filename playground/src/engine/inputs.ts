import { evaluate, type Sequence, type TransformOptions, XPathError } from '../../../src/browser/index.js';
import { PARAMS, type ProjectFile } from '../project.js';
import { uriOf } from './places.js';

const PARAMETER = /^\s*\$?((?:Q\{[^}]*\})?[^\s=]+)\s*=/;

/** A blank source is no source, so that xsl:initial-template runs. */
export function sourceOptions({ name, text }: ProjectFile): TransformOptions {
  if (text.trim() === '') return {};
  if (!name.endsWith('.json')) return { source: new URL(uriOf(name)) };
  try {
    const context = evaluate('parse-json($text)', { variables: { text } });
    return { context, select: context };
  } catch (error) {
    if (error instanceof XPathError) {
      const [, line = 1, column = 1] = /line (\d+), column (\d+)/.exec(error.message) ?? [];
      error.location = { uri: uriOf(name), line: Number(line), column: Number(column) };
    }
    throw error;
  }
}

/** Evaluates lines of the form `name = XPath`. */
export function readParams(text: string): Record<string, Sequence> {
  const entries = text.split('\n').flatMap((line, index) => {
    if (line.trim() === '') return [];
    const start = { uri: uriOf(PARAMS), line: index + 1, column: 1, length: line.length };
    const [head, name] = PARAMETER.exec(line) ?? [];
    if (head === undefined) {
      throw new XPathError('JUTE0010', `expected name = XPath, but found "${line.trim()}"`, { location: start });
    }
    try {
      return [[name, evaluate(line.slice(head.length), { access: 'none' })] as const];
    } catch (error) {
      if (error instanceof XPathError) {
        error.location = {
          ...start,
          column: head.length + (error.location?.column ?? 1),
          length: error.location?.length,
        };
        if (error.code === 'XPDY0002') error.hint = 'a value is an XPath expression, so put a string in quotes';
      }
      throw error;
    }
  });
  return Object.fromEntries(entries);
}
