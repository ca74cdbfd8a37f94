import { NodeFilter } from '../../tree/node-filter.js';
import { splitTokens } from '../../base/characters.js';
import { XPathError } from '../../base/error.js';
import { didYouMean } from '../../base/suggest.js';
import type { Compilation } from '../../style/compilation.js';
import { Axis } from '../../tree/kinds.js';
import type { XNode } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { attributeOrigin } from '../../xml/locate.js';
import { SCH_NS } from '../namespaces.js';

/** What an element of Schematron may have. */
interface Syntax {
  readonly required: readonly string[];
  readonly allowed: readonly string[];
  /** The elements of Schematron in it. Undefined where its content is text or a value, and no part of the structure. */
  readonly children: readonly string[] | undefined;
}

const RICH = 'icon see fpi';
const LINKABLE = 'role subject';

function syntax(required: string, optional: string, children?: string): Syntax {
  return {
    required: splitTokens(required),
    allowed: splitTokens(`${required} ${optional}`),
    children: children === undefined ? undefined : splitTokens(children),
  };
}

const ASSERTION = syntax('test', `id flag severity diagnostics properties ${RICH} ${LINKABLE}`);

const SYNTAX: ReadonlyMap<string, Syntax> = new Map(
  Object.entries({
    schema: syntax(
      '',
      `id schemaVersion defaultPhase queryBinding ${RICH}`,
      'title ns p let phase pattern diagnostics properties',
    ),
    ns: syntax('prefix uri', '', ''),
    phase: syntax('id', RICH, 'title p let active'),
    active: syntax('pattern', ''),
    pattern: syntax('', `id name abstract is-a documents role ${RICH}`, 'title p let rule param'),
    param: syntax('name value', '', ''),
    rule: syntax('', `id context abstract flag ${RICH} ${LINKABLE}`, 'title p let assert report extends'),
    extends: syntax('', 'rule href', ''),
    include: syntax('href', '', ''),
    let: syntax('name', 'value as'),
    assert: ASSERTION,
    report: ASSERTION,
    diagnostics: syntax('', 'id', 'diagnostic'),
    diagnostic: syntax('id', `role ${RICH}`),
    properties: syntax('', 'id', 'property'),
    property: syntax('id', 'role scheme'),
    title: syntax('', ''),
    p: syntax('', 'id class icon'),
    name: syntax('', 'path'),
    'value-of': syntax('select', ''),
    emph: syntax('', ''),
    dir: syntax('', 'value'),
    span: syntax('', 'class'),
  }),
);

/** Attributes of the 2025 edition that decide what is tested, so that to ignore one could give a wrong verdict. */
const LATER_ATTRIBUTES = ['from', 'when', 'visit-each'];

/** The local name of an element of Schematron. */
export function schName({ name }: XNode): string | undefined {
  return name?.uri === SCH_NS ? name.local : undefined;
}

export function childNamesOf(node: XNode): readonly string[] | undefined {
  return SYNTAX.get(schName(node) ?? '')?.children;
}

/** A fault of a schema, at an element or at one of its attributes. */
export function fault(code: string, message: string, node: XNode, attribute?: string, hint?: string): XPathError {
  const length = attribute === undefined ? undefined : node.attribute(attribute)?.length;
  const location =
    length === undefined
      ? node.locate()
      : attributeOrigin(node, QName.fromKey(attribute as string)).locateSpan(0, length);
  return new XPathError(code, message, { location, hint });
}

/** Checks an element of Schematron, given those that may stand in its place. */
export function checkElement(node: XNode, expected: readonly string[], compilation: Compilation): void {
  const { local, lexical } = node.name as QName;
  const own = SYNTAX.get(local);
  if (own === undefined || !expected.includes(local)) {
    const problem =
      own === undefined ? `ISO Schematron 2020 has no element ${lexical}` : `${lexical} is not allowed here`;
    const listed = expected.length === 0 ? undefined : `what may stand here is ${expected.join(', ')}`;
    throw fault('sch-syntax', problem, node, undefined, (own ? undefined : didYouMean(local, expected)) ?? listed);
  }
  for (const { name } of node.select(Axis.Attribute, NodeFilter.ANY, [])) {
    if (name?.uri !== '' || own.allowed.includes(name.local)) continue;
    if (LATER_ATTRIBUTES.includes(name.local)) {
      throw fault('sch-syntax', `${name.local} is not in ISO Schematron 2020, and is not supported`, node, name.local);
    }
    const hint = didYouMean(name.local, own.allowed);
    compilation.warn(
      fault('sch-syntax', `${lexical} has no attribute ${name.local}, so it is ignored`, node, name.local, hint),
    );
  }
  const missing = own.required.find((attribute) => node.attribute(attribute) === undefined);
  if (missing !== undefined) throw fault('sch-syntax', `${lexical} needs the attribute ${missing}`, node);
}
