import type { IToken } from 'chevrotain';
import type { Site, Span } from '../../base/location.js';
import { JUTE_NS } from '../../base/namespaces.js';
import { LocalBinding } from '../../expr/core/binding.js';
import type { Expression } from '../../expr/core/expression.js';
import { ContextItemExpression } from '../../expr/focus.js';
import { LocalVariableReference } from '../../expr/variables/variable-reference.js';
import { Kinds } from '../../tree/kinds.js';
import { QName } from '../../tree/qname.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { nodeType } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import type { QueryContext } from '../context.js';
import type { CopyModes } from '../update/basic-update.js';
import { categorize } from '../update/categories.js';
import type { Copy } from '../update/copy-modify.js';
import { CopyModify, CopiedNode } from '../update/copy-modify.js';
import { InsertExpression, DeleteExpression } from '../update/insert-delete.js';
import type { Position } from '../update/primitives.js';
import { RenameExpression } from '../update/rename.js';
import { ReplaceNode, ReplaceValue } from '../update/replace.js';
import type { ApplyModes } from '../update/snapshot.js';
import { UpdatingCall } from '../update/updating-function.js';
import { UpdatingQuery } from '../update/updating-query.js';
import type { QueryState } from './query-state.js';
import type { NodeBuilder } from './node-builder.js';
import { XPathError } from '../../base/error.js';

/** A variable of a copy clause, before its modify clause is read. */
export type CopyClause = Omit<Copy, 'after'>;

const ONE_NODE = new SequenceType(nodeType(Kinds.Any), Cardinality.One);

export function applyModesOf({ settings, module }: QueryContext, site: Site): ApplyModes {
  const { revalidation, inheritsNamespaces } = settings;
  if (revalidation === 'skip') return { inheritsNamespaces, revalidation: undefined };
  if (module.schemas === undefined)
    throw new XPathError('XUST0026', `revalidation ${revalidation} is not available here`, { location: site.locate() });
  return {
    inheritsNamespaces,
    revalidation: module.schemas.validated(new ContextItemExpression().at(site), revalidation, 'xquery').at(site),
  };
}

/** Makes the expressions of XQuery Update 3.0 §5. */
export class UpdateBuilder {
  constructor(
    private readonly state: QueryState,
    private readonly nodes: NodeBuilder,
  ) {}

  private get copyModes(): CopyModes {
    return {
      preservesNamespaces: this.state.context.settings.preservesNamespaces,
      preservesTypes: this.nodes.preservesTypes,
    };
  }

  insert(source: Expression, position: Position, target: Expression, span: Span): Expression {
    return new InsertExpression(source, position, target, this.copyModes).at(span);
  }

  delete(target: Expression, span: Span): Expression {
    return new DeleteExpression(target).at(span);
  }

  replace(target: Expression, replacement: Expression, isValue: boolean, span: Span): Expression {
    if (!isValue) return new ReplaceNode(target, replacement, this.copyModes).at(span);
    return new ReplaceValue(target, this.nodes.joined(replacement)).at(span);
  }

  rename(target: Expression, name: Expression, span: Span): Expression {
    const { namespaces, defaultElementNamespace } = this.state.context;
    return new RenameExpression(target, this.nodes.atomized(name), namespaces.put('', defaultElementNamespace)).at(
      span,
    );
  }

  invoke(target: Expression, args: Expression[], span: Span): Expression {
    return new UpdatingCall(target, args).at(span);
  }

  copyClause(name: IToken, source: Expression): CopyClause {
    return { source: this.copied(source), before: this.state.declare(name, ONE_NODE) };
  }

  /** From here on, the variables stand for the modified copies. */
  modified(names: readonly IToken[], clauses: readonly CopyClause[]): Copy[] {
    this.state.undeclare(clauses.length);
    return clauses.map((clause, i) => ({ ...clause, after: this.state.declare(names[i], ONE_NODE) }));
  }

  copyModify(copies: readonly Copy[], modify: Expression, body: Expression, span: Span): Expression {
    this.state.undeclare(copies.length);
    return new CopyModify(copies, modify, body, applyModesOf(this.state.context, span), false).at(span);
  }

  transformWith(source: Expression, modify: Expression, span: Span): Expression {
    const [before, after] = [0, 1].map(() => new LocalBinding(new QName('jute', JUTE_NS, 'copy'), ONE_NODE));
    const copies = [{ source: this.copied(source), before, after }];
    const body = new LocalVariableReference(after).at(span);
    return new CopyModify(copies, modify, body, applyModesOf(this.state.context, span), true).at(span);
  }

  private copied(source: Expression): Expression {
    return new CopiedNode(source, this.copyModes.preservesNamespaces).at(source.site);
  }
}

/** The body of a main module, which applies its updates if it has any. */
export function queryBody(parsed: Expression, context: QueryContext, site: Site): Expression {
  const [body, category] = categorize(parsed);
  return category === 'updating' ? new UpdatingQuery(body, applyModesOf(context, site)).at(site) : body;
}
