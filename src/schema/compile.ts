import { warningKey, XPathError } from '../base/error.js';
import type { XNode } from '../tree/node.js';
import { checkSchema } from './checks/check-schema.js';
import type { Schema } from './components/schema.js';
import type { ReportFault } from './fault.js';
import { readSchema, type SchemaLoader } from './reading/read-schema.js';

/** Reads and checks a schema. Throws its first fault, with all of them in `errors`. */
export function compileXsd(documents: readonly XNode[], loader: SchemaLoader): Schema {
  // A document that is read for two namespaces has its faults twice.
  const faults = new Map<string, XPathError>();
  const report: ReportFault = (constraint, message, site, hint) => {
    const fault = new XPathError(constraint, message, { location: site?.locate(), hint });
    faults.set(warningKey(fault), fault);
  };
  const schema = readSchema(documents, loader, report);
  checkSchema(schema, report);
  if (faults.size === 0) return schema;
  const errors = inReadingOrder([...faults.values()]);
  errors[0].errors = errors;
  throw errors[0];
}

function inReadingOrder(faults: XPathError[]): XPathError[] {
  const uris = [...new Set(faults.map(({ location }) => location?.uri))];
  return faults.sort(
    ({ location: a }, { location: b }) =>
      uris.indexOf(a?.uri) - uris.indexOf(b?.uri) ||
      (a?.line ?? 0) - (b?.line ?? 0) ||
      (a?.column ?? 0) - (b?.column ?? 0),
  );
}
