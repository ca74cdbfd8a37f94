import type { Origin, Site } from '../../base/location.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';

/** An XPath Expression property record: an assertion, the test of a type alternative, a selector or a field. */
export interface SchemaXPath {
  readonly text: string;
  readonly namespaces: NamespaceMap;
  /** Of element and type names; '' for none. */
  readonly defaultNamespace: string;
  readonly baseUri: string | undefined;
  readonly origin: Origin;
  readonly site: Site;
}
