import { NodeFilter } from '../../../tree/node-filter.js';
import type { XPathError } from '../../../base/error.js';
import { XSI_NS } from '../../../base/namespaces.js';
import type { Executable } from '../../../instruct/runtime/executable.js';
import { StepSelector } from '../../../pattern/selectors/step.js';
import { Axis, Kinds } from '../../../tree/kinds.js';
import { NamespaceMap } from '../../../tree/namespace-map.js';
import { QName } from '../../../tree/qname.js';
import { spelt, suggest, listed } from '../../validation/wording.js';
import type { Step } from './path-survey.js';
import { testOf } from './path-survey.js';
import type { Places, Place } from './places.js';
import { NOWHERE } from './places.js';
import type { SchemaMap } from './schema-map.js';

const MOST_LISTED = 8;

/** A step that asks for a name which the schema does not have there, and what may have been meant. */
export class Miss {
  readonly name: QName;
  private readonly isAttribute: boolean;

  constructor(
    private readonly step: Step,
    private readonly origins: Places,
    /** Whether it starts a pattern. */
    private readonly isAnywhere: boolean,
    private readonly map: SchemaMap,
  ) {
    const { uri = '', local } = testOf(step).filter;
    this.name = QName.interned('', uri, local as string);
    this.isAttribute = step.axis === Axis.Attribute;
  }

  /** Whether the schema has the name nowhere, and a like one here. */
  get isMisspelt(): boolean {
    if (this.isDeclared) return false;
    const [written, { local }] = [this.name.local, this.meant ?? this.name];
    return local !== written && Math.abs(local.length - written.length) <= 1;
  }

  warning(executable: Executable): XPathError {
    const { step, name, isAttribute, meant, map } = this;
    const namespaces = namespacesOf(step, executable);
    const write = (other: QName): string => `${isAttribute ? '@' : ''}${spelt(other, namespaces, isAttribute)}`;
    const owners = this.isAnywhere ? undefined : describe(map.table.members(this.origins), namespaces);
    const where =
      owners === undefined ? (this.isDeclared ? ' here' : '') : ` ${RELATIONS[step.axis] ?? 'near'} ${owners}`;
    const problem = `${write(name)} ${step instanceof StepSelector ? 'matches' : 'selects'} nothing`;
    const likeName = meant && `did you mean ${write(meant)}?`;
    let hint: string | undefined;
    if (meant?.local === name.local) hint = namespaceHint(meant, write(meant), isAttribute);
    else hint = detourHint(step, name, this.origins, map, namespaces) ?? likeName;
    const choices = [...new Set(this.candidates.map(write))];
    if (choices.length > 0 && choices.length <= MOST_LISTED) hint ??= `it allows ${listed(choices, 'and')}`;
    return step.error('JUTE0108', `${problem}: the schema allows no such ${this.kind}${where}`, hint);
  }

  private get kind(): 'element' | 'attribute' {
    return this.isAttribute ? 'attribute' : 'element';
  }

  private get isDeclared(): boolean {
    const { allAttributes, allElements } = this.map.schema;
    return (this.isAttribute ? allAttributes : allElements).some(({ name }) => name.key === this.name.key);
  }

  private get candidates(): QName[] {
    const { map, step } = this;
    const places = map.table.matching(map.along(step.axis, this.origins), new NodeFilter(testOf(step).filter.kinds));
    return map.table.members(places).flatMap(({ name }) => (name === undefined || name.uri === XSI_NS ? [] : name));
  }

  private get meant(): QName | undefined {
    return suggest(this.name, this.candidates, NamespaceMap.EMPTY, this.kind)?.name;
  }
}

/** Those at the top of its module, with the default that names in paths have. */
function namespacesOf({ site }: Step, { modules }: Executable): NamespaceMap {
  const top = modules.get(site?.locate()?.uri ?? '')?.first(Axis.DescendantOrSelf, NodeFilter.ELEMENT);
  const prefixed = top?.namespaces.entries().filter(([prefix]) => prefix !== '') ?? [];
  const uri = top?.attribute('xpath-default-namespace');
  return NamespaceMap.of(uri ? [...prefixed, ['', uri]] : prefixed);
}

const RELATIONS: Partial<Record<Axis, string>> = {
  [Axis.Child]: 'in',
  [Axis.Attribute]: 'on',
  [Axis.Self]: 'in the place of',
  [Axis.Descendant]: 'within',
  [Axis.DescendantOrSelf]: 'within',
  [Axis.Parent]: 'as the parent of',
  [Axis.Ancestor]: 'around',
  [Axis.AncestorOrSelf]: 'around',
  [Axis.FollowingSibling]: 'beside',
  [Axis.PrecedingSibling]: 'beside',
};

/** Undefined if they are too many to name. */
function describe(places: readonly Place[], namespaces: NamespaceMap): string | undefined {
  const words = places.map(({ kinds, name }) =>
    name ? `<${spelt(name, namespaces)}>` : kinds === Kinds.Document ? 'the document node' : 'an element of this type',
  );
  return new Set(words).size > 3 ? undefined : listed(words);
}

function namespaceHint({ uri, local }: QName, written: string, isAttribute: boolean): string {
  const where = `the schema has it in ${uri === '' ? 'no namespace' : `the namespace ${uri}`}`;
  if (!written.includes('{') || uri === '') return `${where}: write ${written}`;
  const remedy = `${where}: declare xmlns:n="${uri}" and write ${isAttribute ? '@' : ''}n:${local}`;
  return isAttribute ? remedy : `${remedy}, or put xpath-default-namespace="${uri}" on xsl:stylesheet`;
}

/** Where the name is that of the other kind of node, or lies one level further down. */
function detourHint(
  step: Step,
  name: QName,
  from: Places,
  map: SchemaMap,
  namespaces: NamespaceMap,
): string | undefined {
  const { table } = map;
  const isAttribute = step.axis === Axis.Attribute;
  if (!isAttribute && step.axis !== Axis.Child) return undefined;
  const named = (places: Places, filter: NodeFilter): QName[] =>
    table.members(table.matching(places, filter)).flatMap((place) => place.name ?? []);
  const content = table.content(from);
  const other = named(content, new NodeFilter(isAttribute ? Kinds.Element : Kinds.Attribute, undefined, name.local)).at(
    0,
  );
  if (other !== undefined) return `did you mean ${isAttribute ? '' : '@'}${spelt(other, namespaces, !isAttribute)}?`;
  const { filter } = testOf(step);
  const via = table
    .members(content)
    .find((place) => place.name !== undefined && named(place.content?.() ?? NOWHERE, filter).length > 0)?.name;
  const last = `${isAttribute ? '@' : ''}${spelt(name, namespaces, isAttribute)}`;
  return via && `did you mean ${spelt(via, namespaces)}/${last}?`;
}
