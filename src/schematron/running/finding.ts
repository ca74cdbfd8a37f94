import { normalizeSpace } from '../../base/characters.js';
import { XPathError } from '../../base/error.js';
import { stringOf } from '../../value/conversions.js';
import type { Assertion, Attachment } from '../components.js';
import type { Failure } from './outcome.js';

/** A diagnostic or a property, as it reads for one finding. */
export interface FindingNote {
  readonly id: string;
  readonly text: string;
}

/** A failure, as an error or a warning at its node. The related place is the assertion. */
export class Finding extends XPathError {
  readonly role: string | undefined;
  readonly flag: string | undefined;
  readonly test: string;
  readonly diagnostics: readonly FindingNote[];
  readonly properties: readonly FindingNote[];

  constructor(failure: Failure, path: string) {
    const { assertion, node, error } = failure;
    const related = error?.location ?? assertion.node.locate();
    super(assertion.id ?? svrlNameOf(assertion), messageOfFailure(failure), {
      location: node.locate(),
      related,
      namespace: '',
      prefix: '',
      cause: error,
    });
    this.path = path;
    this.role = assertion.role;
    this.flag = assertion.flag;
    this.test = assertion.test;
    this.diagnostics = notesOf(failure, 'diagnostic');
    this.properties = notesOf(failure, 'property');
    this.hint = error?.hint ?? (this.diagnostics.map(({ text }) => text).join(' ') || undefined);
    if (error !== undefined) this.frames.push(...error.frames);
    else if (assertion.isWarning) this.severity = 'warning';
  }
}

export function svrlNameOf({ kind }: Assertion): string {
  return kind === 'report' ? 'successful-report' : 'failed-assert';
}

export function describeAssertion({ kind, id, test }: Assertion): string {
  if (kind === 'documents') return `pattern for the documents "${normalizeSpace(test)}"`;
  return `${kind} ${id ?? `test="${normalizeSpace(test)}"`}`;
}

export function messageOfFailure({ assertion, texts, error }: Failure): string {
  if (error !== undefined)
    return `the ${describeAssertion(assertion)} could not be evaluated: ${error.message} (${error.code})`;
  return (
    normalizeSpace(stringOf(texts[0])) ||
    `the test "${normalizeSpace(assertion.test)}" is ${assertion.kind === 'report'}`
  );
}

function notesOf({ assertion, texts }: Failure, wanted: Attachment['kind']): FindingNote[] {
  return texts.slice(1).flatMap((text, i) => {
    const { kind, id } = assertion.attachments[i];
    return kind === wanted ? { id, text: normalizeSpace(stringOf(text)) } : [];
  });
}
