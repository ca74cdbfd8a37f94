// A bundler drops unused functions, but keeps every method of a class that is used. This drops the methods too.
import { parseModule, stringOf, walk } from './syntax.js';

/** What JavaScript itself calls or reads. */
const IMPLICIT = ['constructor', 'toString', 'valueOf', 'next', 'return', 'throw', 'then'];

/**
 * A module without what nothing in it can reach. A method is reached if reached code has its name, as a property or
 * as a string; so names must not be put together at run time.
 *
 * @param methods those that other code calls
 */
export function shake(code, methods) {
  const program = parseModule(code);
  const waiting = findParts(program);
  const reached = new Set([...methods, ...IMPLICIT].map((name) => `.${name}`));
  const entered = [];
  const enter = (root) =>
    walk(root, (node, parent) => {
      if (node !== root && waiting.has(node)) return entered.push(node) < 0;
      const name = nameUsed(node, parent);
      if (name !== undefined) reached.add(name);
    });
  enter(program);
  for (let isGrowing = true; isGrowing;) {
    isGrowing = false;
    for (const part of entered) {
      if (!reached.has(waiting.get(part))) continue;
      waiting.delete(part);
      enter(part);
      isGrowing = true;
    }
  }
  const dead = entered.filter((part) => waiting.has(part)).sort((a, b) => a.start - b.start);
  return [...dead, { start: code.length }].map(({ start }, i) => code.slice(i && dead[i - 1].end, start)).join('');
}

function nameUsed(node, parent) {
  if (node.type !== 'Identifier') return stringOf(node) && `.${stringOf(node)}`;
  const isProperty = (parent.property === node || parent.key === node) && !parent.computed;
  return isProperty ? `.${node.name}` : node.name;
}

/** The parts that may go, each with the name that keeps it. */
function findParts(program) {
  const parts = new Map();
  for (const statement of program.body) {
    const [{ id, init } = statement, another] = statement.declarations ?? [];
    const isDefinition = /^(Function|Class|ArrowFunction)(Declaration|Expression)$/.test((init ?? statement).type);
    if (isDefinition && another === undefined) parts.set(statement, id.name);
  }
  walk(program, (node) => {
    if (node.type === 'MethodDefinition' && !node.computed && node.key.type === 'Identifier') {
      parts.set(node, `.${node.key.name}`);
    }
  });
  return parts;
}
