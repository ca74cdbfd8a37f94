import { parse } from 'acorn';

export function parseModule(code) {
  return parse(code, { ecmaVersion: 'latest', sourceType: 'module' });
}

/** Visits a node and its descendants, but for those of a node for which `visit` gives false. */
export function walk(node, visit, parent) {
  if (visit(node, parent) === false) return;
  for (const value of Object.values(node)) {
    if (Array.isArray(value)) for (const child of value) child && walk(child, visit, node);
    else if (typeof value?.type === 'string') walk(value, visit, node);
  }
}

/** The text of a string, or of one part of a template. */
export function stringOf(node) {
  if (node.type === 'TemplateElement') return node.value.cooked ?? undefined;
  return node.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined;
}

/** A module in which each node is replaced with the text that `change` gives for it, if any. */
export function rewrite(code, change) {
  const edits = [];
  walk(parseModule(code), (node, parent) => {
    const text = change(node, parent);
    if (text !== undefined) edits.push({ start: node.start, end: node.end, text });
    return text === undefined;
  });
  edits.sort((a, b) => a.start - b.start).push({ start: code.length, text: '' });
  return edits.map(({ start, text }, i) => code.slice(i && edits[i - 1].end, start) + text).join('');
}
