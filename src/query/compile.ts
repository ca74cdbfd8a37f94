import { XSLT3 } from '../base/compatibility.js';
import { XPathError } from '../base/error.js';
import type { SourceText } from '../base/location.js';
import { JUTE_NS } from '../base/namespaces.js';
import { Template } from '../instruct/components/template.js';
import type { Executable } from '../instruct/runtime/executable.js';
import { Compilation, type CompileOptions } from '../style/compilation.js';
import { finishCompilation } from '../style/compiler.js';
import { nameKey } from '../tree/qname.js';
import { ANY_ITEM } from '../value/types/item-type.js';
import { SequenceType } from '../value/types/sequence-type.js';
import { QueryState } from './build/query-state.js';
import type { QuerySettings } from './context.js';
import { QueryContext } from './context.js';
import { QueryModule } from './module.js';
import { Passage } from './parse.js';

/** The name of the template that a query's body is. */
export const QUERY_BODY: string = nameKey(JUTE_NS, 'query');

export interface QueryCompileOptions extends CompileOptions {
  readonly settings: QuerySettings;
}

/** Compiles a main module, and those that it imports. Its body is a template, and the rest as a stylesheet's are. */
export function compileMainModule(source: SourceText, options: QueryCompileOptions): Executable {
  const compilation = new Compilation(options, XSLT3);
  const { executable } = compilation;
  executable.language = 'xquery';
  executable.output = { 'omit-xml-declaration': true };
  const module = new QueryModule(compilation);
  const passages = Passage.split(source);
  const body = passages.pop() as Passage;
  if (passages.length > 0)
    throw new XPathError('XPST0003', 'expected an expression', { location: passages[0].span.locate() });
  const state = new QueryState(new QueryContext(options.settings, module), source);
  const expression = body.parse((grammar) => grammar.expr, state, 'an operator or the end of the query');
  const template = new Template('the query', body.span, [], SequenceType.ANY, undefined);
  template.body = compilation.addBody('query', '', body.span, expression, ANY_ITEM);
  executable.initialTemplates.set(QUERY_BODY, template);
  return finishCompilation(compilation);
}
