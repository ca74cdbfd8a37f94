import { Builders } from '../../syntax/build/builders.js';
import { AnnotationBuilder } from './annotation-builder.js';
import type { QueryState } from './query-state.js';

/** The actions of the grammar of XQuery, for one parse. */
export class QueryBuilders extends Builders {
  declare readonly state: QueryState;
  readonly annotations: AnnotationBuilder;

  constructor(state: QueryState) {
    super(state);
    this.annotations = new AnnotationBuilder(state);
  }
}
