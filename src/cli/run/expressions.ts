import type { XPathOptions } from '../../api/options.js';
import { parseOutputOptions } from '../../api/output-options.js';
import type { Sequence } from '../../api/values/sequence.js';
import { NODE_PLATFORM } from '../../node/platform.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import { serializeValue } from '../../serialize/serializer.js';
import { Axis } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { XNode } from '../../tree/node.js';
import { iterate } from '../../value/sequence.js';
import type { Call } from '../call.js';
import type { Destinations } from '../output/destinations.js';
import { ItemLines } from '../output/item-lines.js';
import type { Principal } from './sources.js';

import type { Surroundings } from './queries.js';

/** `jute xpath`. */
export function evaluate(
  call: Call,
  around: Surroundings,
  source: string | undefined,
  destinations: Destinations,
): void {
  const { inputs, sources } = around;
  const { context, unread, head }: Principal =
    source === undefined ? {} : sources.withHead(source, around.parameters.selects);
  const options = { ...xpathOptions(call, around, head), variables: around.parameters.valuesFor(context) };
  const program = inputs.program(call.expression as string, options);
  const parameters: OutputParameters = {
    'omit-xml-declaration': true,
    ...parseOutputOptions(call.options.serialize),
  };
  const result = destinations.open(undefined, parameters);
  const { limits } = inputs;
  const lines = new ItemLines(result, parameters, limits);
  sources.timed('Evaluating', () => {
    if (unread !== undefined) {
      const monitor = { ...sources.monitor, onProgress: (): void => lines.flush() };
      return program.stream({ ...options, ...unread, stream: call.options.stream, monitor }, (items) =>
        lines.print(items),
      );
    }
    const { value } = program.evaluate({ ...options, context }) as Sequence;
    if (parameters.method === undefined) lines.print(iterate(value));
    else result.write(serializeValue(value, parameters, { limits, write: (chunk) => result.write(chunk) }));
  });
  result.close();
}

/** The prefixes that the source declares on its outermost element can be used without declaring them again. */
export function xpathOptions(
  call: Call,
  { inputs, functions }: Pick<Surroundings, 'inputs' | 'functions'>,
  context: XNode | Sequence | undefined,
): XPathOptions {
  const { namespace, compatibility, optimize } = call.options;
  const element = context instanceof XNode ? context.first(Axis.Child, NodeFilter.ELEMENT) : undefined;
  const isFree = ([prefix]: [string, string]): boolean => !/^(|fn|xs|map|array|math)$/.test(prefix);
  const namespaces = { ...Object.fromEntries(element?.namespaces.entries().filter(isFree) ?? []), ...namespace };
  return {
    ...inputs.options,
    ...inputs.schemaOptions(inputs.schemasNamedBy(context)),
    baseUri: NODE_PLATFORM.currentUrl(),
    namespaces,
    compatibility,
    optimize,
    functions,
  };
}
