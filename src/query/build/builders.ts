import { Builders } from '../../syntax/build/builders.js';
import { AnnotationBuilder } from './annotation-builder.js';
import { MarkupBuilder } from './markup-builder.js';
import { NodeBuilder } from './node-builder.js';
import { FlworBuilder } from './flwor/flwor-builder.js';
import type { QueryState } from './query-state.js';

/** The actions of the grammar of XQuery, for one parse. */
export class QueryBuilders extends Builders {
  declare readonly state: QueryState;
  readonly annotations: AnnotationBuilder;
  readonly nodes: NodeBuilder;
  readonly markup: MarkupBuilder;
  readonly flwor: FlworBuilder;

  constructor(state: QueryState) {
    super(state);
    this.annotations = new AnnotationBuilder(state);
    this.nodes = new NodeBuilder(state);
    this.markup = new MarkupBuilder(state, this.nodes);
    this.flwor = new FlworBuilder(state);
  }
}
