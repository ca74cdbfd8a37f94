import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { XPathError } from '../../base/error.js';
import { JUTE_NS } from '../../base/namespaces.js';
import { Choose } from '../../expr/control/choose.js';
import type { Expression } from '../../expr/core/expression.js';
import { Dependency } from '../../expr/core/properties.js';
import { ContextItemExpression } from '../../expr/focus.js';
import { GlobalVariableReference } from '../../instruct/components/global-variable.js';
import type { ContextItemRequirement } from '../../instruct/components/template.js';
import { QName } from '../../tree/qname.js';
import { describeItem } from '../../value/describe.js';
import type { Item } from '../../value/item.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { ANY_ITEM } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { TypeMatch } from '../expr/flwor/type-match.js';
import { HasContextItem } from '../expr/has-context-item.js';
import type { Declaration } from './declaration.js';
import type { QueryVariable } from './variables.js';
import { newVariable, initialize } from './variables.js';

const NAME = new QName('jute', JUTE_NS, 'context-item');
const ONE_ITEM = new SequenceType(ANY_ITEM, Cardinality.One);
const WHAT = 'the context item';

/** The initial context item of a query, as the declarations of all its modules have it (XQuery 3.1 §4.17). */
export class InitialContextItem {
  /** What computes it, if the main module gives it a value or a default. */
  private variable: QueryVariable | undefined = undefined;
  private readonly declarations: Declaration[] = [];

  declare(declaration: Declaration): void {
    const { module, site, head } = declaration;
    if (this.declarations.some((other) => other.module === module))
      return declaration.fail('XQST0099', 'the context item is declared twice');
    this.declarations.push(declaration);
    if (!declaration.hasBody) return;
    if (module.header.targetNamespace !== undefined)
      return declaration.fail('XQST0113', 'a library module cannot give the context item a value');
    const variable = (this.variable = newVariable(module, NAME, site, ONE_ITEM));
    module.compilation.later(site, () => {
      let value = this.around(declaration.parseBody());
      if (head.isExternal) {
        value = new Choose(
          [{ test: new HasContextItem().at(site), action: new ContextItemExpression().at(site) }],
          value,
        ).at(site);
      }
      for (const { type } of this.declarations.map((one) => one.head))
        if (type !== undefined) value = new TypeMatch(value, type, { what: WHAT }).at(site);
      initialize(module, variable, value, WHAT);
    });
  }

  /** Gives the focus to the body of the query or of a variable. One that needs none may be what the item depends on. */
  around(expression: Expression): Expression {
    const { variable } = this;
    if (variable === undefined || !expression.dependsOn(Dependency.Focus)) return expression;
    return new SimpleMapExpression(new GlobalVariableReference(variable).at(variable.site), expression).at(
      expression.site,
    );
  }

  /** What the caller's item must match, where nothing else checks it. */
  get requirement(): ContextItemRequirement | undefined {
    const typed = this.declarations.filter(({ head }) => head.type !== undefined);
    if (this.variable !== undefined || typed.length === 0) return undefined;
    const check = (item: Item): void => {
      for (const { head, site } of typed) {
        if (head.type?.matches(item) !== false) continue;
        const message = `${WHAT} must be of type ${head.type.toString()}, but is ${describeItem(item)}`;
        throw new XPathError('XPTY0004', message, { location: site.locate() });
      }
    };
    return { type: ANY_ITEM, use: 'optional', check };
  }
}
