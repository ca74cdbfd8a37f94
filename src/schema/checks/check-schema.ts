import type { Schema } from '../components/schema.js';
import { affiliationsOf } from '../components/substitution.js';
import type { ReportFault } from '../fault.js';

/** The Schema Component Constraints that can be checked only once all the components are there. */
export function checkSchema(schema: Schema, report: ReportFault): void {
  for (const element of schema.allElements) {
    if (affiliationsOf(element).has(element)) {
      report('e-props-correct.5', `element ${element.name.lexical} is in its own substitution group`, element.site);
    }
  }
}
