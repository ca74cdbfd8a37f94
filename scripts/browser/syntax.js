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
