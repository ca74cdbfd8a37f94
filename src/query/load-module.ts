import { SourceText, type Site } from '../base/location.js';
import { cached } from '../base/cached.js';
import type { Expression } from '../expr/core/expression.js';
import { NamedFunctionReference } from '../expr/higher/function-expression.js';
import { MapConstructor } from '../expr/higher/map-constructor.js';
import { Literal } from '../expr/literal.js';
import { GlobalVariableReference } from '../instruct/components/global-variable.js';
import type { Executable } from '../instruct/runtime/executable.js';
import { callable } from '../style/packages/user-functions.js';
import { QNameValue } from '../value/atomic/atomic.js';
import { compileQuery, type QueryCompileOptions } from './compile.js';
import type { QueryModule } from './module.js';

const NOWHERE: Site = { locate: () => undefined };

/**
 * Compiles the library modules of a namespace as a query that imports them, and whose result is the map that
 * fn:load-xquery-module gives (F&O 3.1 §16.3.1). An error in the import itself has no place.
 */
export function compileLibrary(
  namespace: string,
  locations: readonly string[],
  options: QueryCompileOptions,
): Executable {
  return compileQuery(
    options,
    (open) => {
      const main = open(new SourceText('', undefined), options.settings);
      main.header.imports.module.push({ namespace, locations, site: NOWHERE });
      return main;
    },
    (main) =>
      new MapConstructor([
        [new Literal('variables'), variablesOf(main)],
        [new Literal('functions'), functionsOf(main)],
      ]),
  );
}

type Entry = [key: Expression, value: Expression];

function variablesOf({ imported }: QueryModule): Expression {
  const variables = imported.flatMap(({ names }) => names.exportedVariables);
  return new MapConstructor(
    variables.map((one) => [new Literal(new QNameValue(one.name)), new GlobalVariableReference(one).at(one.site)]),
  );
}

function functionsOf(main: QueryModule): Expression {
  const { context } = main.newState();
  const byName = new Map<string, { name: QNameValue; arities: Entry[] }>();
  for (const target of main.imported.flatMap(({ names }) => names.exportedFunctions)) {
    const { arities } = cached(byName, target.name.key, () => ({ name: new QNameValue(target.name), arities: [] }));
    const reference = new NamedFunctionReference(callable({ component: target }), context, target.site);
    arities.push([new Literal(target.parameterTypes.length), main.lookedUp(reference)]);
  }
  return new MapConstructor(
    [...byName.values()].map(({ name, arities }) => [new Literal(name), new MapConstructor(arities)]),
  );
}
