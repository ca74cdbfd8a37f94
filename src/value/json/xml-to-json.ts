import { isAllSpace, trimSpace } from '../../base/characters.js';
import { XPathError } from '../../base/error.js';
import type { Iter } from '../../base/iterator.js';
import { FN_NS } from '../../base/namespaces.js';
import { Axis, Kinds, NodeKind } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { describeNode } from '../../tree/node-path.js';
import type { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { doubleToString, parseDouble } from '../atomic/double.js';
import { describeItem, quote } from '../describe.js';
import { escapeUnit, findBadEscape, unescapeJson } from './escapes.js';

const CONTENT = new NodeFilter(Kinds.Element | Kinds.Text);
const NEEDS_ESCAPE = /["\\/\p{Cc}]/gu;
const ESCAPE_OR_NEEDS_ESCAPE = /\\.|["/\p{Cc}]/gu;
const ELEMENT_NAMES = ['map', 'array', 'string', 'number', 'boolean', 'null'];

/** A map or array element whose children are being written. */
interface Container {
  readonly children: Iter<XNode>;
  /** The keys so far, if it is a map. */
  readonly keys: Set<string> | undefined;
  isEmpty: boolean;
}

/** fn:xml-to-json. It keeps its own stack, so that depth costs no recursion. */
export function xmlToJson(input: XNode, indent: boolean): string {
  const open: Container[] = [];
  const newline = (): string => (indent ? `\n${'  '.repeat(open.length)}` : '');
  let json = begin(outermostElement(input), open);
  for (let container = open.at(-1); container !== undefined; container = open.at(-1)) {
    const { children, keys, isEmpty } = container;
    const child = children.next();
    if (child === undefined) {
      open.pop();
      json += (isEmpty ? '' : newline()) + (keys === undefined ? ']' : '}');
    } else if (child.kind === NodeKind.Element) {
      container.isEmpty = false;
      json += (isEmpty ? '' : ',') + newline();
      if (keys !== undefined) json += keyOf(child, keys) + (indent ? ': ' : ':');
      else if (child.attribute('key') !== undefined) throw invalid(child, 'a member of an array cannot have a key');
      json += begin(child, open);
    } else if (!isAllSpace(child.stringValue)) {
      throw invalid(child, `a map or array cannot hold the text ${quote(trimSpace(child.stringValue))}`);
    }
  }
  return json;
}

function outermostElement(input: XNode): XNode {
  const nodes = input.kind === NodeKind.Document ? input.select(Axis.Child, CONTENT, []) : [input];
  const [element, other] = nodes.filter((node) => node.kind !== NodeKind.Text || !isAllSpace(node.stringValue));
  if (element?.kind === NodeKind.Element && other === undefined) return element;
  throw invalid(input, 'expected an element, or a document that holds one element and no text');
}

/** The JSON for a scalar; or the opening bracket of a map or array, which is then added to those that are open. */
function begin(element: XNode, open: Container[]): string {
  const { uri, local } = element.name as QName;
  if (uri !== FN_NS || !ELEMENT_NAMES.includes(local)) {
    const expected = `one of ${ELEMENT_NAMES.join(', ')} in the namespace ${FN_NS}`;
    throw invalid(element, `expected ${expected}, but found ${describeItem(element)}`);
  }
  checkAttributes(element);
  if (local !== 'map' && local !== 'array') return scalar(element, local);
  const keys = local === 'map' ? new Set<string>() : undefined;
  open.push({ children: element.iterate(Axis.Child, CONTENT), keys, isEmpty: true });
  return keys === undefined ? '[' : '{';
}

function checkAttributes(element: XNode): void {
  for (const attribute of element.select(Axis.Attribute, NodeFilter.ANY, [])) {
    const { uri, key } = attribute.name as QName;
    if (key === 'escaped' || key === 'escaped-key') toBoolean(attribute.stringValue, attribute);
    else if (key !== 'key' && (uri === '' || uri === FN_NS)) throw invalid(attribute, 'this attribute is not allowed');
  }
}

function scalar(element: XNode, local: string): string {
  if (element.first(Axis.Child, NodeFilter.ELEMENT) !== undefined) {
    throw invalid(element, `a ${local} cannot hold elements`);
  }
  const text = element.stringValue;
  if (local === 'string') return stringLiteral(text, isEscaped(element, 'escaped', text));
  if (local === 'boolean') return String(toBoolean(text, element));
  if (local === 'null') {
    if (isAllSpace(text)) return 'null';
    throw invalid(element, `a null must be empty, but holds ${quote(text)}`);
  }
  const number = parseDouble(text);
  if (Number.isFinite(number)) return doubleToString(number);
  throw invalid(element, `expected a finite number, but found ${quote(text)}`);
}

function keyOf(element: XNode, keys: Set<string>): string {
  const key = element.attribute('key');
  if (key === undefined) throw invalid(element, 'an entry of a map needs a key attribute');
  const escaped = isEscaped(element, 'escaped-key', key);
  const normalized = escaped ? unescapeJson(key) : key;
  if (keys.has(normalized)) throw invalid(element, `the key ${quote(normalized)} occurs twice in one map`);
  keys.add(normalized);
  return stringLiteral(key, escaped);
}

/** Whether an attribute says that a text holds escape sequences. They are then checked. */
function isEscaped(element: XNode, attribute: string, text: string): boolean {
  const flag = element.attribute(attribute);
  if (flag === undefined || !toBoolean(flag, element)) return false;
  const bad = findBadEscape(text);
  if (bad < 0) return true;
  throw invalid(element, `${text.slice(bad, bad + 6)} does not begin with a JSON escape sequence`, 'FOJS0007');
}

function stringLiteral(text: string, escaped: boolean): string {
  const pattern = escaped ? ESCAPE_OR_NEEDS_ESCAPE : NEEDS_ESCAPE;
  return `"${text.replace(pattern, (match) => (match.length === 1 ? escapeUnit(match) : match))}"`;
}

function toBoolean(text: string, place: XNode): boolean {
  const token = trimSpace(text);
  if (token === 'true' || token === '1') return true;
  if (token === 'false' || token === '0') return false;
  throw invalid(place, `expected a boolean, but found ${quote(text)}`);
}

function invalid(node: XNode, reason: string, code: string = 'FOJS0006'): XPathError {
  return new XPathError(code, `xml-to-json() cannot convert ${describeNode(node)}: ${reason}`);
}
