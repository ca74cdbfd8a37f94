import { isRecoverable } from '../../base/error.js';
import type { SchemaXPath } from '../components/schema-xpath.js';
import type { Schema } from '../components/schema.js';
import type { ReportFault } from '../fault.js';
import { compiledAlternative, compiledAssertion } from './compiled.js';

/** XPath Valid (XSD 1.1 §3.13.6.2), for the assertions of complex types and for type alternatives. */
export function checkXPaths(schema: Schema, report: ReportFault): void {
  for (const test of new Set(schema.allComplexTypes.flatMap((type) => type.assertions))) checkAssertion(test, report);
  for (const { test } of schema.allElements.flatMap((element) => element.alternatives)) {
    if (test !== undefined) check(test, compiledAlternative, 'ta-props-correct', report);
  }
}

/** Gives whether it can be evaluated. */
export function checkAssertion(test: SchemaXPath, report: ReportFault): boolean {
  return check(test, compiledAssertion, 'as-props-correct', report);
}

function check(
  test: SchemaXPath,
  compile: (test: SchemaXPath) => unknown,
  constraint: string,
  report: ReportFault,
): boolean {
  try {
    compile(test);
    return true;
  } catch (error) {
    if (!isRecoverable(error)) throw error;
    report(
      constraint,
      `${error.message} (${error.code})`,
      { locate: () => error.location ?? test.site.locate() },
      error.hint,
    );
    return false;
  }
}
