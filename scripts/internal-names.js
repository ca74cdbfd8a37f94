// The polyfill has no programmer's interface of its own, so the names of Jute's class members can be shortened in it.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

const wordsOf = (file) => readFileSync(file, 'utf8').match(/[\w$]+/g) ?? [];

/**
 * The names that some sources use for the members of their classes, and that nothing could reach by a string: none is a
 * string or a key of an object literal, and neither a host nor a dependency has it.
 */
export function internalNames(files) {
  const members = new Set();
  const exposed = new Set();
  const visit = (node) => {
    if (ts.isStringLiteralLike(node)) exposed.add(node.text);
    else if (ts.isObjectLiteralExpression(node) || ts.isEnumDeclaration(node))
      for (const { name } of node.properties ?? node.members) exposed.add(name?.text);
    else if (ts.isClassElement(node) || (ts.isParameter(node) && node.modifiers !== undefined))
      members.add(node.name?.text);
    ts.forEachChild(node, visit);
  };
  const hosts = dirname(ts.getDefaultLibFilePath({}));
  const declarations = readdirSync(hosts).flatMap((name) => (/^lib\..*\.d\.ts$/.test(name) ? join(hosts, name) : []));
  for (const file of [...files, ...declarations]) {
    if (file.includes('node_modules')) for (const word of wordsOf(file)) exposed.add(word);
    else visit(ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest));
  }
  return [...members].filter((name) => name !== undefined && !exposed.has(name));
}
