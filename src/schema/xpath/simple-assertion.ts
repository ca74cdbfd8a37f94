import type { Host } from '../../expr/core/runtime.js';
import type { SchemaXPath } from '../components/schema-xpath.js';
import type { ActualValue } from '../validation/assessment.js';
import { compiledAssertion } from './compiled.js';
import { sealedRuntime } from './sealed-runtime.js';

/** Assertions Valid (XSD 1.1 Part 2 §4.3.13.3). */
export function holdsForValue(test: SchemaXPath, value: ActualValue, host?: Host): boolean {
  return compiledAssertion(test).evaluate(sealedRuntime(host), undefined, value) === true;
}
