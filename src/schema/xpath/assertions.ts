import { normalizeSpace } from '../../base/characters.js';
import type { XPathError } from '../../base/error.js';
import type { Runtime, Host } from '../../expr/core/runtime.js';
import { EMPTY } from '../../value/sequence.js';
import type { SchemaXPath } from '../components/schema-xpath.js';
import type { Schema } from '../components/schema.js';
import type { AssessedElement, AssessmentListener, ReportFinding } from '../validation/assessment.js';
import { AssertedTree } from './asserted-tree.js';
import { compiledAssertion } from './compiled.js';
import { sealedRuntime } from './sealed-runtime.js';

const NONE: readonly SchemaXPath[] = [];

function assertionsOf({ type }: AssessedElement): readonly SchemaXPath[] {
  return type === undefined || type.isSimple ? NONE : type.assertions;
}

/** Assertion Satisfied (XSD 1.1 §3.13.4.1). It holds an element only while it is within one that has assertions. */
export class AssertionChecker implements AssessmentListener {
  private tree: AssertedTree | undefined = undefined;

  private readonly runtime: Runtime;

  constructor(
    _schema: Schema,
    private readonly report: ReportFinding,
    host: Host | undefined,
  ) {
    this.runtime = sealedRuntime(host);
  }

  startElement(element: AssessedElement): void {
    if (this.tree === undefined && assertionsOf(element).length > 0) this.tree = new AssertedTree(this.runtime.stores);
    this.tree?.startElement(element);
  }

  text(text: string): void {
    this.tree?.text(text);
  }

  endElement(element: AssessedElement): void {
    const { tree } = this;
    if (tree === undefined) return;
    const assertions = assertionsOf(element);
    // What is invalid has no type, and an assertion about it would only repeat the finding.
    const root = assertions.length > 0 && !element.hasFindings ? tree.asRoot() : undefined;
    const outcomes =
      root && assertions.map((test) => compiledAssertion(test).evaluate(this.runtime, root, element.value ?? EMPTY));
    tree.endElement(element);
    if (tree.isFinished) this.tree = undefined;
    outcomes?.forEach((outcome, i) => {
      if (outcome !== true) this.fail(element, assertions[i], outcome);
    });
  }

  private fail(element: AssessedElement, test: SchemaXPath, outcome: false | XPathError): void {
    const assertion = `the assertion ${normalizeSpace(test.text)}`;
    const message =
      outcome === false
        ? `the element ${element.name.lexical} does not satisfy ${assertion}`
        : `${assertion} cannot be evaluated for the element ${element.name.lexical}: ${outcome.message} (${outcome.code})`;
    this.report('cvc-assertion', message, element.place(), undefined, test.site.locate());
  }
}
