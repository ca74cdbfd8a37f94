// The polyfill has no programmer's interface of its own, so the names of class members can be shortened in it: Jute's,
// and Chevrotain's.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

const parse = (file) => ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest);

/**
 * The names that some sources use for the members of their classes, and that nothing could reach by a string: none is a
 * string or a key of an object literal, and neither a host nor another dependency has it.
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
  // Of a host or another dependency, every name counts but a parameter's, and every word of a string.
  const expose = (node) => {
    if (ts.isStringLiteralLike(node)) for (const word of node.text.match(/[\w$]+/g) ?? []) exposed.add(word);
    else if (!ts.isParameter(node)) exposed.add(node.name?.text).add(node.propertyName?.text);
    ts.forEachChild(node, expose);
  };
  const hosts = dirname(ts.getDefaultLibFilePath({}));
  const declarations = readdirSync(hosts).flatMap((name) => (/^lib\..*\.d\.ts$/.test(name) ? join(hosts, name) : []));
  for (const file of [...files, ...declarations]) {
    const isOwn = !file.includes('node_modules') || /chevrotain[/\\]/.test(file);
    (isOwn ? visit : expose)(parse(file));
  }
  // Chevrotain builds the names of its capitalized methods from parts.
  return [...members].filter((name) => name !== undefined && !exposed.has(name) && !/^[A-Z]/.test(name));
}
