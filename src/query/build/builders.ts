import { Builders } from '../../syntax/build/builders.js';
import type { ExpressionBuilder } from '../../syntax/build/expression-builder.js';
import type { Header } from '../prolog/header.js';
import { AnnotationBuilder } from './annotation-builder.js';
import { MarkupBuilder } from './markup-builder.js';
import { NodeBuilder } from './node-builder.js';
import { FlworBuilder } from './flwor/flwor-builder.js';
import { BranchBuilder } from './branch-builder.js';
import { ControlBuilder } from './control-builder.js';
import { QueryExpressionBuilder } from './query-expression-builder.js';
import type { QueryState } from './query-state.js';
import { UpdateBuilder } from './update-builder.js';

/** The actions of the grammar of XQuery, for one parse. */
export class QueryBuilders extends Builders {
  declare readonly state: QueryState;
  override readonly expressions: ExpressionBuilder;
  readonly annotations: AnnotationBuilder;
  readonly nodes: NodeBuilder;
  readonly markup: MarkupBuilder;
  readonly flwor: FlworBuilder;
  readonly branches: BranchBuilder;
  readonly control: ControlBuilder;
  readonly updates: UpdateBuilder;

  constructor(state: QueryState) {
    super(state);
    this.expressions = new QueryExpressionBuilder(state, this.types);
    this.annotations = new AnnotationBuilder(state);
    this.nodes = new NodeBuilder(state);
    this.markup = new MarkupBuilder(state, this.nodes);
    this.flwor = new FlworBuilder(state);
    this.branches = new BranchBuilder(state, this.types);
    this.control = new ControlBuilder(state);
    this.updates = new UpdateBuilder(state, this.nodes);
  }

  get header(): Header {
    return this.state.context.module.header;
  }
}
