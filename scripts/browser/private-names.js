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

/** Trusted Types, which TypeScript does not declare. */
const UNDECLARED = ['createHTML', 'createScript', 'createScriptURL'];

/** Frequent names that fail the tests below by chance. None is used on a host's object, or looked up by a string. */
const OWN = `accumulators axis baseUri binding definition dependencies endElement expected expression finish itemType
  members namespaces operand operator predicate processingInstruction properties receiver relation resultType rewrite
  signature site startOffset store stringValue tree xslt1`.split(/\s+/);

/**
 * The property names that can be shortened in a bundle that exports nothing. They are defined in it, the platform has
 * none like them, and no string is one. The key of an object literal may be looked up by text from the input, so it
 * must also be in camel case, which XML vocabularies seldom are, be read by its name, and be a word of no string.
 */
export function privateNames(code) {
  const [members, keys, read, words] = [new Set(), new Set(), new Set(), new Set()];
  const kept = new Set([...builtInNames(), ...UNDECLARED]);
  walk(parseModule(code), (node, parent) => {
    const text = stringOf(node) ?? node.regex?.pattern;
    if (text !== undefined) {
      kept.add(text);
      for (const word of text.match(/\w+/g) ?? []) words.add(word);
    } else if (node.computed) return;
    else if (node.type === 'Property') (parent.type === 'ObjectExpression' ? keys : read).add(node.key.name);
    else if (node.type === 'MemberExpression') read.add(node.property.name);
    else if (node.type === 'MethodDefinition' || node.type === 'PropertyDefinition') members.add(node.key.name);
    else if (node.left?.object?.type === 'ThisExpression' && !node.left.computed) members.add(node.left.property.name);
  });
  const isSafeKey = (name) => /[A-Z]/.test(name) && read.has(name) && !words.has(name);
  return [...new Set([...members, ...keys])].filter(
    (name) => OWN.includes(name) || (name !== undefined && !kept.has(name) && (!keys.has(name) || isSafeKey(name))),
  );
}
