import type { Body } from '../instruct/components/body.js';
import type { Executable } from '../instruct/runtime/executable.js';
import type { RuleSet } from '../pattern/rule-set.js';
import type { NamespaceMap } from '../tree/namespace-map.js';
import type { XNode } from '../tree/node.js';
import type { Value } from '../value/sequence.js';

/** A compiled schema, for one phase. No validation changes it. */
export interface Schematron {
  readonly node: XNode;
  readonly title: string | undefined;
  /** The id of the phase, unless all patterns are active. */
  readonly phase: string | undefined;
  /** Those of sch:ns. */
  readonly namespaces: NamespaceMap;
  /** The active ones. */
  readonly patterns: readonly SchematronPattern[];
  /** The rules of all the patterns that look at the document itself, in order. */
  readonly rules: RuleSet<SchematronRule>;
  readonly executable: Executable;
  readonly params: ReadonlyMap<string, Value>;
}

export interface SchematronPattern {
  readonly node: XNode;
  readonly title: string | undefined;

  subordinate: Subordinate | undefined;
}

/** What a pattern has that looks at other documents. */
export interface Subordinate {
  /** Gives their URIs. */
  readonly documents: Body;
  readonly assertion: Assertion;
  readonly rules: RuleSet<SchematronRule>;
}

export interface SchematronRule {
  readonly pattern: SchematronPattern;
  readonly context: string;
  readonly node: XNode;
  /** Its variables and assertions. */
  readonly body: Body;
}

/** sch:assert or sch:report, or the demand of a pattern that its subordinate documents can be read. */
export interface Assertion {
  readonly kind: 'assert' | 'report' | 'documents';
  readonly id: string | undefined;
  readonly test: string;
  readonly role?: string;
  readonly flag?: string;
  /** Whether a document that it finds fault with is still valid. */
  readonly isWarning: boolean;
  readonly node: XNode;
  readonly attachments: readonly Attachment[];
}

/** A diagnostic or a property that an assertion refers to. */
export interface Attachment {
  readonly kind: 'diagnostic' | 'property';
  readonly id: string;
  readonly node: XNode;
}
