import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { Expression } from '../../../src/expr/core/expression.js';
import { compile } from '../../../src/node/index.js';
import { failure } from '../../api/support.js';

const SOURCE = new URL('../../../src/', import.meta.url);
/** Only an instrumented compilation has it. */
const NEVER_EXPLAINED = ['Probe'];
const sheet = compile(new URL('every-class.xsl', import.meta.url), { functions: { 'Q{urn:f}host': () => 1 } });
const explained = (options) => JSON.parse(sheet.explain({ format: 'json', ...options }));

/** The concrete classes in the source that descend from Expression. */
function expressionClasses() {
  const files = readdirSync(SOURCE, { recursive: true }).filter((file) => file.endsWith('.ts'));
  const text = files.map((file) => readFileSync(new URL(file, SOURCE), 'utf8')).join('\n');
  const classes = [...text.matchAll(/(abstract )?class (\w+)(?:<.*>)?\s+extends (\w+)/g)];
  const descends = (name) => name === 'Expression' || classes.some(([, , own, base]) => own === name && descends(base));
  return classes.filter(([, isAbstract, name]) => !isAbstract && descends(name)).map(([, , name]) => name);
}

describe('explain of a stylesheet', () => {
  it('covers every class of expression', () => {
    const shown = new Set(NEVER_EXPLAINED);
    const original = Object.getOwnPropertyDescriptor(Expression.prototype, 'operands');
    const kinds = new Map();
    Expression.prototype.operands = function () {
      kinds.set(this.constructor.name, this.name);
      return original.value.call(this);
    };
    let text;
    try {
      text = ['parsed', 'typeChecked', 'optimized'].map((phase) => sheet.explain({ phase, format: 'json' })).join('');
    } finally {
      Object.defineProperty(Expression.prototype, 'operands', original);
    }
    for (const [name, kind] of kinds) if (text.includes(`"kind": "${kind}"`)) shown.add(name);
    expect(expressionClasses()).to.have.length.above(100);
    expect(
      expressionClasses().filter((name) => !shown.has(name)),
      'classes to add to every-class.xsl',
    ).to.deep.equal([]);
  });

  it('narrows to a name or a line', () => {
    const names = (options) => explained(options).components.map(({ details }) => details.name);
    expect(names({ template: 'f:small' })).to.deep.equal(['f:small#1']);
    expect(names({ line: 9 })).to.deep.equal(['f:small#1']);
    expect(names({ line: 11, module: 'every-class.xsl' })).to.deep.equal(['f:small#1']);
    expect(failure(() => names({ template: 'operatros' })).hint).to.equal('did you mean operators?');
  });

  it('gives each component its own rewrites, and each mode its rules in order', () => {
    const { components, modes } = explained();
    const inlining = components.filter(({ rewrites }) => rewrites.some(({ name }) => name === 'inline-function'));
    expect(inlining.map(({ details }) => details.name)).to.deep.equal(['name="operators"']);
    expect(modes[0].rules.map(({ priority }) => priority)).to.deep.equal([1, 0.5, 0.5, 0, 0]);
  });
});
