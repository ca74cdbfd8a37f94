import { expect } from 'chai';
import { Expression } from '../../../src/expr/core/expression.js';
import { failure } from '../../api/support.js';
import { compileEveryClass, compileOtherClasses, concreteClasses } from '../../expr/every-class.js';

/** Only an instrumented compilation has the one, and one for streaming unasked the other. */
const NEVER_EXPLAINED = ['Probe', 'HeldRecord'];
const sheet = compileEveryClass();
const explained = (options) => JSON.parse(sheet.explain({ format: 'json', ...options }));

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
      const phases = ['parsed', 'typeChecked', 'optimized'];
      text = [sheet, ...compileOtherClasses()]
        .flatMap((program) => phases.map((phase) => program.explain({ phase, format: 'json' })))
        .join('');
    } finally {
      Object.defineProperty(Expression.prototype, 'operands', original);
    }
    for (const [name, kind] of kinds) if (text.includes(`"kind": "${kind}"`)) shown.add(name);
    expect(concreteClasses()).to.have.length.above(100);
    expect(
      // No stylesheet has Schematron's.
      concreteClasses().filter((name) => !shown.has(name) && name !== 'AssertionInstruction'),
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
