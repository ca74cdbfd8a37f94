import { OPENS_MARKUP, type ParserContext } from './parser-context.js';

/** The text of a comment. To an HTML parser, "<!-->" and "<!--->" are whole comments. One from a DOM may hold "-->". */
export function guardedComment(text: string, context: ParserContext): string {
  return (/^-?>/.test(text) ? ' ' : '') + context.guardComment(text.replace(/--(?=!?>)/g, '- -'));
}

/** The data of a processing instruction, which an HTML parser ends at the first ">". */
export function guardedInstruction(target: string, data: string, context: ParserContext): string {
  const end = data.indexOf('>');
  if (end < 0) return context.guardComment(data);
  // PHP code needs its "->" and "=>". They open nothing, should the page reach a browser without having been run.
  const rest = data.slice(end);
  const harmless =
    target === 'php' ? rest.replace(OPENS_MARKUP, '&lt;').replace(/<$/, '&lt;') : rest.replaceAll('>', '&gt;');
  return context.guardComment(data.slice(0, end) + harmless);
}

/**
 * Cuts a text into the parts that can each be a CDATA section. To an HTML parser, a section is a comment that ends at
 * the first ">", so a cut follows each "<" that could then open a tag.
 */
export function guardedSections(text: string, context: ParserContext): string[] {
  const cuts = new Set<number>();
  context.guardTags(text, (next, index) => (cuts.add(index + 1), next));
  const end = context.isInCode ? -1 : text.indexOf('>');
  if (end >= 0) for (const { index } of text.slice(end).matchAll(OPENS_MARKUP)) cuts.add(end + index + 1);
  const starts = [0, ...cuts].sort((a, b) => a - b);
  return starts.map((start, i) => text.slice(start, starts[i + 1]));
}
