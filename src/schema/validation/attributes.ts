import { detached } from '../../base/detached.js';
import { XML_NS, XSI_NS } from '../../base/namespaces.js';
import { QName } from '../../tree/qname.js';
import type { AttributeList } from '../../tree/receiver.js';
import type { TypeDefinition } from '../components/complex-type.js';
import type { AttributeDeclaration, ValueConstraint } from '../components/declarations.js';
import { Derivation } from '../components/derivation.js';
import { derivesValidly } from '../components/derives.js';
import type { Wildcard } from '../components/wildcard.js';
import type { AssessedAttribute } from './assessment.js';
import type { Episode } from './episode.js';
import type { Frame } from './frame.js';
import { type AttributePlan, mayHaveIds, type TypePlan } from './plan.js';
import type { ValueChecker } from './values.js';
import { describeType, describeWildcard, listed, spelt, suggest } from './wording.js';

/** The attributes of the xsi namespace that any element may have. */
const BUILT_IN = new Set(['type', 'nil', 'schemaLocation', 'noNamespaceSchemaLocation']);

/** Validates the attributes of a start tag (XSD 1.1 §3.4.4.2, clauses 2 to 5), and supplies the defaults. */
export class AttributeChecker {
  /** Undefined where no listener would see them. */
  private assessed: AssessedAttribute[] | undefined = undefined;
  /** The keys of the attributes that misspelt ones stand for, which are not said to be missing as well. */
  private meant: string[] | undefined = undefined;

  constructor(
    private readonly episode: Episode,
    private readonly values: ValueChecker,
  ) {}

  check(frame: Frame, plan: TypePlan, attributes: AttributeList): void {
    const { count, names, values } = attributes;
    this.assessed = frame.listeners.length > 0 ? (frame.attributes = []) : undefined;
    this.meant = undefined;
    let required = 0;
    for (let i = 0; i < count; i++) {
      const name = names[i];
      const known = plan.attributes.get(name.key);
      if (known === undefined) {
        this.checkOther(frame, plan, name, values[i], attributes);
        continue;
      }
      if (known.use.isRequired) required++;
      if (isBuiltIn(name)) this.checkBuiltIn(frame, name, values[i]);
      else this.checkUse(frame, known, name, values[i]);
    }
    if (required < plan.required.length) this.reportMissing(frame, plan, attributes);
    for (const known of plan.defaulted) {
      const { name } = known.use.declaration;
      const matters = this.assessed !== undefined || known.hasIds || known.use.isInheritable;
      if (matters && attributes.indexOf(name.key) < 0) this.checkUse(frame, known, name, undefined);
    }
  }

  /** For an element that is skipped. */
  skip(frame: Frame, { count, names, values }: AttributeList): void {
    this.assessed = frame.listeners.length > 0 ? (frame.attributes = []) : undefined;
    for (let i = 0; i < count; i++) this.leave(names[i], values[i], frame.isAbandoned);
  }

  private leave(name: QName, text: string, isAtFault: boolean): void {
    if (isAtFault) this.episode.ids?.excuse(text);
    this.assessed?.push({ name, text, type: undefined, value: undefined });
  }

  private checkUse(
    frame: Frame,
    { use, hasIds, constraint }: AttributePlan,
    name: QName,
    text: string | undefined,
  ): void {
    this.checkDeclared(frame, name, use.declaration, hasIds, text, constraint);
    if (use.isInheritable) bequeath(frame, name, text ?? (constraint as ValueConstraint).lexical);
  }

  private checkDeclared(
    frame: Frame,
    name: QName,
    { type }: AttributeDeclaration,
    hasIds: boolean,
    text: string | undefined,
    constraint: ValueConstraint | undefined,
  ): void {
    const { findings } = this.episode;
    const { count } = findings;
    const value = this.values.assess(frame, name, type, hasIds, text, constraint);
    this.assessed?.push({
      name,
      text: text ?? (constraint as ValueConstraint).lexical,
      type: value === undefined && findings.count > count ? undefined : type,
      value,
    });
  }

  private checkBuiltIn(frame: Frame, name: QName, text: string): void {
    const declaration = this.episode.schema.attributes.get(name.key) as AttributeDeclaration;
    this.checkDeclared(frame, name, declaration, false, text, undefined);
  }

  /** One that no attribute use has. */
  private checkOther(frame: Frame, plan: TypePlan, name: QName, text: string, all: AttributeList): void {
    if (isBuiltIn(name)) return this.checkBuiltIn(frame, name, text);
    const { schema, report } = this.episode;
    const wildcard = plan.complexType?.attributeWildcard;
    const declaration = schema.attributes.get(name.key);
    // The xml: attributes are built in for convenience, which does not make them ones that this schema defines.
    const isDefined = declaration !== undefined && (name.uri !== XML_NS || schema.namespaces.has(XML_NS));
    if (wildcard?.allows(name) !== true || (wildcard.constraint.disallowsDefined && isDefined)) {
      this.reportUnexpected(frame, plan, wildcard, name, all);
      return this.leave(name, text, true);
    }
    if (declaration === undefined && wildcard.processContents === 'strict') {
      reportUndeclaredAttribute(this.episode, frame, name, 'cvc-assess-attr');
    }
    if (declaration === undefined || wildcard.processContents === 'skip') return this.leave(name, text, false);
    const local = locallyDeclaredType(plan.complexType, name);
    if (local !== undefined && !derivesValidly(declaration.type, local, Derivation.None)) {
      const [found, wanted] = [declaration.type, local].map((type) => describeType(type, frame.namespaces));
      const message = `the attribute ${name.lexical} has ${found}, but a base of its element's type gives it ${wanted}`;
      report('cvc-complex-type.5', message, frame.attributePlace(name, false));
    }
    this.checkDeclared(frame, name, declaration, mayHaveIds(declaration.type), text, declaration.valueConstraint);
    if (declaration.isInheritable) bequeath(frame, name, text);
  }

  private reportUnexpected(
    frame: Frame,
    plan: TypePlan,
    wildcard: Wildcard | undefined,
    name: QName,
    all: AttributeList,
  ): void {
    const { namespaces } = frame;
    const declared = [...plan.attributes.values()].map(({ use }) => use.declaration.name);
    const builtIn = [...BUILT_IN].map((local) => new QName('xsi', XSI_NS, local));
    const absent = [...declared, ...(name.uri === '' ? [] : builtIn)].filter(({ key }) => all.indexOf(key) < 0);
    const suggestion = suggest(name, absent, namespaces, 'attribute');
    if (suggestion !== undefined) (this.meant ??= []).push(suggestion.name.key);
    const allowed = declared.map((other) => spelt(other, namespaces, true));
    if (wildcard !== undefined) allowed.push(describeWildcard(wildcard, 'attribute'));
    const rest = allowed.length === 0 ? ', which takes no attributes' : `; expected ${listed(allowed)}`;
    const clause = wildcard === undefined ? 'cvc-complex-type.3.2.1' : 'cvc-complex-type.3.2.2';
    this.episode.report(
      plan.complexType === undefined ? 'cvc-type.3.1.1' : clause,
      `the attribute ${name.lexical} is not allowed on <${frame.name.lexical}>${rest}`,
      frame.attributePlace(name, false),
      suggestion?.hint,
    );
  }

  private reportMissing(frame: Frame, plan: TypePlan, attributes: AttributeList): void {
    for (const { use } of plan.required) {
      const { name } = use.declaration;
      if (attributes.indexOf(name.key) >= 0 || this.meant?.includes(name.key) === true) continue;
      const message = `<${frame.name.lexical}> lacks the required attribute ${spelt(name, frame.namespaces, true)}`;
      this.episode.report('cvc-complex-type.4', message, frame.place());
    }
  }
}

export function reportUndeclaredAttribute({ schema, report }: Episode, frame: Frame, name: QName, rule: string): void {
  const globals = [...schema.attributes.values()].map((global) => global.name);
  const hint = suggest(name, globals, frame.namespaces, 'attribute')?.hint;
  const message = `the attribute ${name.lexical} must have a declaration here, and the schema has none`;
  report(rule, message, frame.attributePlace(name, false), hint);
}

function isBuiltIn({ uri, local }: QName): boolean {
  return uri === XSI_NS && BUILT_IN.has(local);
}

function bequeath(frame: Frame, name: QName, text: string): void {
  frame.inheritable = new Map(frame.inheritable).set(name.key, { name, text: detached(text) });
}

/** XSD 1.1 §3.4.4.1. */
function locallyDeclaredType(type: TypeDefinition | undefined, { key }: QName): TypeDefinition | undefined {
  for (; type !== undefined && !type.isSimple; type = type.base) {
    const use = type.attributeUses.get(key);
    if (use !== undefined) return use.declaration.type;
  }
  return undefined;
}
