import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { parseModule, stringOf, walk } from './syntax.js';

/** Every member that JavaScript or a browser has, as TypeScript declares them. */
function builtInNames() {
  const folder = dirname(createRequire(import.meta.url).resolve('typescript'));
  const files = readdirSync(folder).filter((file) => /^lib\.(es|dom).*\.d\.ts$/.test(file));
  const text = files.map((file) => readFileSync(join(folder, file), 'utf8')).join('\n');
  return text.match(/(?<=^\s*(?:(?:readonly|get|set|function|var|const|declare) )*)[\w$]+(?=\??[:(<])/gm);
}

/**
 * The property names that can be shortened in a bundle that exports nothing: the members of its classes, but for
 * those that the platform has too, and those that might be reached by a string or by going through an object's keys.
 */
export function privateNames(code) {
  const members = new Set();
  const kept = new Set(builtInNames());
  walk(parseModule(code), (node, parent) => {
    if (stringOf(node) !== undefined) kept.add(stringOf(node));
    else if (node.computed) return;
    else if (node.type === 'Property' && parent.type === 'ObjectExpression') kept.add(node.key.name);
    else if (node.type === 'MethodDefinition' || node.type === 'PropertyDefinition') members.add(node.key.name);
    else if (node.left?.object?.type === 'ThisExpression' && !node.left.computed) members.add(node.left.property.name);
  });
  return [...members].filter((name) => name !== undefined && !kept.has(name));
}
