import { guarded } from '../base/failures.js';
import { serializeValue } from '../serialize/serializer.js';
import type { OutputSettings } from './options.js';
import { parseOutputOptions } from './output-options.js';
import { fromJs } from './values/from-js.js';

/** Serializes a node, a Sequence or any other value. Unless `output` asks for one, there is no XML declaration. */
export function serialize(value: unknown, output?: OutputSettings): string {
  return guarded(() => {
    const parameters = parseOutputOptions(output);
    const needsDeclaration = parameters.standalone !== undefined || parameters.version !== undefined;
    const defaults = { method: 'xml', 'omit-xml-declaration': !needsDeclaration };
    return serializeValue(fromJs(value, new Map()), { ...defaults, ...parameters }, {});
  });
}
