import type { QName } from '../../tree/qname.js';
import { describeNamespace } from '../reading/documents/source.js';

/** The namespaces of a schema that a program has not imported itself, and so cannot name (XSLT 3.0 §3.15). */
export type Unimported = ReadonlySet<string>;

export function unimportedHint(unimported: Unimported, { uri }: QName): string | undefined {
  if (!unimported.has(uri)) return undefined;
  return `import the schema for ${describeNamespace(uri)} here too: what another schema or package imports is not in scope`;
}
