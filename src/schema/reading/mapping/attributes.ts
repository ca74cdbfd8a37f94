// Attribute declarations, uses and groups, XSD 1.1 §3.2, §3.5 and §3.6.
import { cached } from '../../../base/cached.js';
import { XSI_NS } from '../../../base/namespaces.js';
import type { ComplexType } from '../../components/complex-type.js';
import type { AttributeDeclaration, AttributeUse } from '../../components/declarations.js';
import { intersectionOf } from '../../components/wildcard-algebra.js';
import type { Wildcard } from '../../components/wildcard.js';
import { builtInType } from '../../datatypes/built-in.js';
import { Source } from '../documents/source.js';
import type { Components } from './components.js';
import { checkTargetNamespace, readValueConstraint } from './declarations.js';
import { readWildcard } from './wildcards.js';

/** An attribute group: its definition, or the uses of a built-in one. */
type Group = Source | readonly AttributeUse[];

/** What the children of one element say, before the groups among them are expanded. */
interface Members {
  readonly parts: (AttributeUse | Group)[];
  readonly prohibited: Set<string>;
  readonly wildcard: Wildcard | undefined;
}

export interface Attributes extends Pick<ComplexType, 'attributeWildcard'> {
  readonly attributeUses: Map<string, AttributeUse>;
}

export class AttributeReader {
  private readonly members = new Map<Source, Members>();
  private readonly defaults = new Map<Source, Group | undefined>();
  private readonly duplicates = new Set<AttributeUse>();

  /** Fills in every attribute declaration, and checks every attribute group. */
  constructor(private readonly components: Components) {
    for (const source of components.named('attribute')) readDeclaration(source, components);
    for (const source of components.named('attributeGroup')) this.collect(source);
    for (const document of components.assembly.documents) {
      const root = document.adopt(document.root);
      this.defaults.set(root, components.follow('attribute group', root, 'defaultAttributes') as Group | undefined);
    }
  }

  /** The uses and the complete wildcard that an element gives. Groups may refer to one another in a cycle. */
  collect(holder: Source, defaults?: Group): Attributes {
    const attributeUses = new Map<string, AttributeUse>();
    let attributeWildcard: Wildcard | undefined;
    const seen = new Set<Group>();
    const pending: (AttributeUse | Group)[] = defaults === undefined ? [holder] : [defaults, holder];
    for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
      if ('declaration' in part) this.addUse(attributeUses, part, holder);
      else if (!seen.has(part)) {
        seen.add(part);
        const { parts, wildcard } = part instanceof Source ? this.membersOf(part) : { parts: part };
        for (let i = parts.length - 1; i >= 0; i--) pending.push(parts[i]);
        if (wildcard !== undefined)
          attributeWildcard = attributeWildcard?.combine(intersectionOf, wildcard) ?? wildcard;
      }
    }
    return { attributeUses, attributeWildcard };
  }

  /** The group that a complex type takes from its document's defaultAttributes. */
  defaultsFor(type: Source): Group | undefined {
    const { document, written } = type;
    if (written.flag('defaultAttributesApply') === false || !document.root.has('defaultAttributes')) return undefined;
    const group = this.defaults.get(document.adopt(document.root));
    if (group === undefined) this.components.resolver.damage(type);
    else if (group instanceof Source) this.components.resolver.dependOn(group, type);
    return group;
  }

  /** The keys of the names. Those that are prohibited within a group do not count. */
  prohibitedBy(holder: Source): ReadonlySet<string> {
    return this.membersOf(holder).prohibited;
  }

  addUse(uses: Map<string, AttributeUse>, use: AttributeUse, holder: Source, hint?: string): void {
    const { name } = use.declaration;
    const first = cached(uses, name.key, () => use);
    if (first === use) return;
    this.components.resolver.damage(holder);
    if (this.duplicates.has(use)) return;
    this.duplicates.add(use);
    const isGroup = holder.kind === 'attributeGroup';
    const owner = isGroup ? `The attribute group ${holder.name?.lexical}` : 'A complex type';
    const isOwn = this.membersOf(holder).parts.includes(use);
    this.components.report(
      isGroup ? 'ag-props-correct.2' : 'ct-props-correct.4',
      `${owner} cannot have the attribute ${name.lexical} twice`,
      isOwn ? use.site : holder.written.node,
      hint,
    );
  }

  private membersOf(holder: Source): Members {
    return cached(this.members, holder, () => readMembers(holder, this.components));
  }
}

function readMembers(holder: Source, components: Components): Members {
  const any = holder.child('anyAttribute');
  const members: Members = { parts: [], prohibited: new Set(), wildcard: any && readWildcard(any, components) };
  for (const child of holder.childrenOf('attribute', 'attributeGroup')) {
    const part =
      child.kind === 'attribute'
        ? readUse(child, components)
        : (components.follow('attribute group', child, 'ref') as Group | undefined);
    if (part === undefined) continue;
    if (child.written.get('use') !== 'prohibited') members.parts.push(part);
    else members.prohibited.add((part as AttributeUse).declaration.name.key);
  }
  return members;
}

function readUse(source: Source, components: Components): AttributeUse | undefined {
  const { written } = source;
  const found = written.get('name') === undefined ? components.follow('attribute', source, 'ref') : source;
  if (found === undefined) return undefined;
  const declaration = found instanceof Source ? components.attribute(found) : (found as AttributeDeclaration);
  return {
    declaration,
    isRequired: written.get('use') === 'required',
    valueConstraint: found === source ? declaration.valueConstraint : readValueConstraint(source),
    isInheritable: written.flag('inheritable') ?? declaration.isInheritable,
    site: written.node,
  };
}

function readDeclaration(source: Source, components: Components): void {
  const declaration = components.attribute(source);
  const { uri, local } = declaration.name;
  const type = components.typeGiven(source, 'type');
  declaration.type = type?.isSimple ? type : builtInType('anySimpleType');
  declaration.valueConstraint = readValueConstraint(source);
  declaration.isInheritable = source.written.flag('inheritable') ?? false;
  if (type?.isSimple === false) {
    const message = `An attribute needs a simple type, and ${type.name?.lexical} is complex`;
    components.fault(source, 'src-resolve', message, 'type');
  }
  if (local === 'xmlns') components.fault(source, 'no-xmlns', 'An attribute cannot be named xmlns', 'name');
  if (uri === XSI_NS)
    components.fault(source, 'no-xsi', `No attribute can be declared in the namespace ${uri}`, 'name');
  checkTargetNamespace(source, 'src-attribute.6.3', components);
}
