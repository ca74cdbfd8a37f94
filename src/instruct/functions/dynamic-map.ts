import { EXSL_NS } from '../../base/namespaces.js';
import { LocalBinding } from '../../expr/core/binding.js';
import type { ValueEvaluator } from '../../expr/core/evaluators.js';
import { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { Dependency } from '../../expr/core/properties.js';
import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { LetExpression } from '../../expr/variables/let.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { TreeBuilder } from '../../tree/builder.js';
import { Axis } from '../../tree/kinds.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { sortInDocumentOrder, XNode } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { AttributeList, Escaping } from '../../tree/receiver.js';
import { unlabelled } from '../../value/atomic/atomic.js';
import { xpath1StringOf } from '../../value/conversions.js';
import { toItems } from '../../value/sequence.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { objectType } from './exslt-common.js';
import type { XsltStaticContext } from './xslt-context.js';

/** Makes a node-set of some items: each that is no node becomes an exsl:string, exsl:number or exsl:boolean. */
export class MappedNodes extends Expression {
  readonly name: string = 'mappedNodes';
  private readonly items: Operand;

  constructor(items: Expression) {
    super();
    this.items = this.operand(items, Role.Navigation);
  }

  protected override ownDependencies(): number {
    return Dependency.CreatesNodes | Dependency.Runtime;
  }

  protected override elaborateValue(): ValueEvaluator {
    const value = this.items.expression.value();
    const namespaces = NamespaceMap.EMPTY.put('exsl', EXSL_NS);
    return (context) => {
      const items = toItems(value(context));
      const builder = new TreeBuilder(undefined, context.runtime.stores);
      builder.startDocument();
      for (const item of items) {
        if (item instanceof XNode) continue;
        builder.startElement(QName.interned('exsl', EXSL_NS, objectType([item])), namespaces, new AttributeList());
        const text = unlabelled(item) === false ? '' : xpath1StringOf(item);
        if (text !== '') builder.text(text, Escaping.Needed);
        builder.endElement();
      }
      builder.endDocument();
      const nodes = items.filter((item) => item instanceof XNode);
      return sortInDocumentOrder(builder.finish().select(Axis.Child, NodeFilter.ANY, nodes));
    };
  }
}

/** A call of EXSLT's dyn:map. The text of the expression is found in the focus of the call. */
export function dynamicMap(nodes: Expression, xpath: Expression, context: XsltStaticContext): Expression {
  const text = new LocalBinding(new QName('', '', 'xpath'), SequenceType.ANY);
  const each = context.dynamicExpression(new LocalVariableReference(text));
  return new LetExpression(text, xpath, new MappedNodes(new SimpleMapExpression(nodes, each)));
}
