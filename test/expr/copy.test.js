import { expect } from 'chai';
import { LocalBinding } from '../../src/expr/core/binding.js';
import { ExpressionPart } from '../../src/expr/core/copy.js';
import { Expression } from '../../src/expr/core/expression.js';
import { Operand } from '../../src/expr/core/operand.js';
import { ElementContext } from '../../src/style/element-context.js';
import { concreteClasses, roots, treeOf } from './every-class.js';

const isPlain = (value) => Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
const isOwned = (value) =>
  isPlain(value) || [Expression, Operand, LocalBinding, ExpressionPart].some((kind) => value instanceof kind);

/** What is wrong with a copy: a field that differs, is shared though it may change, or is not data. */
function faultsOf(root, rootCopy) {
  const tree = new Set(treeOf(root));
  const bound = new Set([...tree].flatMap((expression) => expression.bindings()));
  const faults = [];
  const twins = new Map();
  const compare = (a, b, path) => {
    if (typeof a === 'function' || a instanceof ElementContext) return faults.push(`${path} is not data`);
    if (a instanceof Expression && !tree.has(a)) return faults.push(`${path} is an expression but no operand`);
    if (a instanceof Map)
      for (const value of a.values()) if (value instanceof Expression) faults.push(`${path} hides one`);
    const isShared = typeof a !== 'object' || a === null || !isOwned(a) || (a instanceof LocalBinding && !bound.has(a));
    if (isShared) return Object.is(a, b) || faults.push(`${path} differs`);
    if (twins.has(a) && !isPlain(a)) return twins.get(a) === b || faults.push(`${path} has two copies`);
    twins.set(a, b);
    if (a === b || a.constructor !== b?.constructor) return faults.push(`${path} is not copied`);
    if (Reflect.ownKeys(a).join() !== Reflect.ownKeys(b).join()) return faults.push(`${path} has other fields`);
    const at = a instanceof Expression ? a.constructor.name : path;
    for (const key of Object.keys(a)) if (key !== 'state' && key !== 'site') compare(a[key], b[key], `${at}.${key}`);
    if (!(a instanceof Expression)) return;
    a.operands().forEach((operand, i) => compare(operand, b.operands()[i], `${at} operand`));
    const facts = (e) => JSON.stringify([e.name, e.details(), String(e.staticType), e.dependencies, e.properties]);
    if (facts(a) !== facts(b) || a.site !== b.site) faults.push(`${at} is described otherwise`);
  };
  compare(root, rootCopy, 'root');
  return faults;
}

describe('the copy of an expression', () => {
  const seen = new Set();
  const faults = new Set();
  before(() => {
    for (const root of roots()) {
      for (const expression of treeOf(root)) seen.add(expression.constructor.name);
      for (const fault of faultsOf(root, root.copy())) faults.add(fault);
    }
  });

  it('has the same data, and shares nothing that may change', () => expect([...faults]).to.deep.equal([]));

  it('is tried for every class', () => {
    expect(concreteClasses().filter((name) => !seen.has(name))).to.deep.equal([]);
  });

  it('is found faulty where a class keeps a closure, or a child outside an operand', () => {
    class Faulty extends Expression {}
    const faulty = Object.assign(new Faulty(), { evaluate: () => 1, child: new Faulty() });
    expect(faultsOf(faulty, faulty.copy())).to.have.length(2);
  });
});
