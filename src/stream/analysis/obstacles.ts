import { XPathError } from '../../base/error.js';
import { Span } from '../../base/location.js';
import type { Expression } from '../../expr/core/expression.js';
import type { Assessment } from './assessment.js';
import { isGrounded } from './assessment.js';

const MAX_QUOTED = 50;

export const COPY_FIRST = 'work on copy-of() or snapshot() of a node that is small enough to hold';
export const REMEMBER = 'keep what you need of earlier nodes in an accumulator, or in a parameter of xsl:iterate';

/** What a message calls an expression: its text, or the name of its instruction. */
export function quoted({ site, name }: Expression): string {
  const location = site?.locate();
  const from = (location?.column ?? 1) - 1;
  const text = location?.lineText?.slice(from, from + (location.length ?? 0));
  if (text === undefined) return `the ${name} expression`;
  if (!(site instanceof Span)) return /^<?([^\s/>]+)/.exec(text)?.[1] ?? text;
  return `"${text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text}"`;
}

/** Says why an expression is roaming and free-ranging. */
export function obstacle(culprit: Expression, problem: string, hint: string = COPY_FIRST): XPathError {
  return culprit.error('XTSE3430', `${quoted(culprit)} ${problem}`, hint);
}

/** For two expressions of which a stream can serve only one. */
export function conflict(first: Expression, second: Expression, problem: string, hint: string): XPathError {
  const related = first.site?.locate();
  const location = second.site?.locate();
  const line = related === undefined || related.line === location?.line ? '' : ` (line ${related.line})`;
  const message = `${quoted(first)}${line} and ${quoted(second)} ${problem}`;
  return new XPathError('XTSE3430', message, { location, related, hint });
}

export function bothConsume(first: Expression, second: Expression): XPathError {
  const hint = 'bind copy-of(.) to a variable and read that twice, or give each reading a branch of xsl:fork';
  return conflict(first, second, 'both consume the input, which can be read only once', hint);
}

/** @param where for example "in a predicate" */
export function requireMotionless({ consumer }: Assessment, where: string, hint?: string): void {
  if (consumer !== undefined) throw obstacle(consumer, `consumes the input, which nothing may do ${where}`, hint);
}

export function requireGrounded(assessment: Assessment, expression: Expression, what: string): void {
  if (isGrounded(assessment)) return;
  const hint = 'copy them with xsl:copy-of or copy-of(), or atomize them';
  throw obstacle(expression, `gives nodes of the stream, which cannot be ${what}`, hint);
}

/** The obstacle that an analysis throws, or else its result. */
export function attempt<T>(analysis: () => T): T | XPathError {
  try {
    return analysis();
  } catch (error) {
    if (error instanceof XPathError && error.code === 'XTSE3430') return error;
    throw error;
  }
}
