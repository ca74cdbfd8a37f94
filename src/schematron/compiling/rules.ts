import { normalizeSpace } from '../../base/characters.js';
import type { XPathError } from '../../base/error.js';
import { Block } from '../../expr/control/block.js';
import { LocalBinding } from '../../expr/core/binding.js';
import type { Expression } from '../../expr/core/expression.js';
import { LetExpression } from '../../expr/variables/let.js';
import type { RuleSet } from '../../pattern/rule-set.js';
import { LazyRule } from '../../style/declarations/rules.js';
import { variableValue } from '../../style/instructions/variables.js';
import type { StyleElement } from '../../style/modules/style-element.js';
import type { Place } from '../../style/place.js';
import { ANY_ITEM } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import type { SchematronRule, SchematronPattern } from '../components.js';
import type { Part } from '../reading/parts.js';
import type { SchElement } from '../reading/sch-element.js';
import { fault } from '../reading/syntax.js';
import type { Referable } from './assertions.js';
import { compileAssertion } from './assertions.js';
import { placeOf } from './content.js';
import { openVariable, duplicateVariable } from './variables.js';

/** A variable or an assertion of a rule, with the rule that it is written in. */
type Member = readonly [Part, SchElement];

/** Compiles the rules of one pattern. */
export class RuleCompiler {
  private readonly abstractRules: Part[];

  constructor(
    private readonly scope: Place,
    private readonly parts: readonly Part[],
    private readonly referable: Referable,
  ) {
    this.abstractRules = parts.filter(({ isAbstract }) => isAbstract);
  }

  compileInto(rules: RuleSet<SchematronRule>, pattern: SchematronPattern): void {
    const { compilation } = this.scope;
    for (const part of this.parts) {
      if (!part.isAbstract) compilation.attempt(part.node, () => this.compileRule(part, rules, pattern));
      else if (part.token('id') === undefined)
        compilation.report(fault('sch-syntax', 'an abstract rule needs an id', part.node));
    }
  }

  private compileRule(part: Part, rules: RuleSet<SchematronRule>, pattern: SchematronPattern): void {
    const { compilation } = this.scope;
    const element = (this.scope.element as SchElement).child(part.node);
    const place = placeOf(this.scope, element);
    const context = element.get('context');
    const whole = compilation.attempt(element, () => {
      if (context === undefined) throw element.error('sch-syntax', 'a rule needs a context, unless it is abstract');
      return place.pattern('context');
    });
    const content = this.compileMembers(place, this.membersOf(part, element, []));
    if (whole === undefined || context === undefined) return;
    const description = `context="${normalizeSpace(context)}"`;
    const body = compilation.addBody('rule', description, element, content, whole.matchedType);
    const rule: SchematronRule = { pattern, context, node: part.node, body };
    // The first rule wins, where in XSLT the last does.
    const sequence = -compilation.executable.bodies.length;
    for (const alternative of whole.alternatives()) {
      rules.add(
        new LazyRule(compilation.addBody('pattern', description, element, alternative, ANY_ITEM), 0, 0, sequence, rule),
      );
    }
  }

  /** What a rule holds, with the content of each abstract rule in place of the sch:extends that names it. */
  private membersOf(rule: Part, element: SchElement, extending: readonly Part[]): Member[] {
    return rule.children.flatMap((part): Member[] => {
      if (part.isVariable || part.kind === 'assert' || part.kind === 'report') return [[part, element]];
      if (part.kind === 'title' || part.kind === 'p') return [];
      const members = this.scope.compilation.attempt(part.node, () => {
        if (part.kind !== 'extends') throw misplaced(part);
        if (part.token('rule') === undefined) throw fault('sch-syntax', 'extends needs either rule or href', part.node);
        const base = part.find('rule', this.abstractRules, 'abstract rule in this pattern');
        if (extending.includes(base))
          throw fault('sch-reference', `the rule ${base.token('id')} extends itself`, part.node, 'rule');
        return this.membersOf(base, element.child(base.node), [...extending, base]);
      });
      return members ?? [];
    });
  }

  /** Each variable is in scope for all that follows it. */
  private compileMembers(rule: Place, members: readonly Member[]): Expression {
    const { compilation, owner } = rule;
    const lets: { before: Expression[]; binding: LocalBinding; value: Expression; site: StyleElement }[] = [];
    let scope = rule;
    let assertions: Expression[] = [];
    for (const [part, parent] of members) {
      compilation.attempt(part.node, () => {
        if (!part.isVariable) return void assertions.push(compileAssertion(scope, part, parent, this.referable));
        const site = openVariable(part, parent, owner);
        if (site === undefined) return;
        const name = site.declaredName();
        const earlier = lets.find(({ binding }) => binding.name.key === name.key);
        if (earlier !== undefined) throw duplicateVariable(site, name, earlier.site);
        const value =
          compilation.attempt(site, () => variableValue(placeOf(scope, site), 'XTTE0570')) ?? scope.failed();
        const binding = new LocalBinding(name, SequenceType.ANY);
        lets.push({ before: assertions, binding, value, site });
        scope = scope.binding(binding);
        assertions = [];
      });
    }
    return lets.reduceRight<Expression>(
      (rest, { before, binding, value, site }) =>
        new Block([...before, new LetExpression(binding, value, rest).at(site)]).at(site),
      new Block(assertions).at(rule.element),
    );
  }
}

/** The fault of an XSLT element where only xsl:variable has a meaning. */
export function misplaced({ node }: Part): XPathError {
  const hint = 'declarations belong in the schema element, and instructions in a variable or a message';
  return fault('sch-syntax', `${node.name?.lexical} is not allowed here`, node, undefined, hint);
}
