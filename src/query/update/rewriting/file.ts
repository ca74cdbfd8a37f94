import { NodeFilter } from '../../../tree/node-filter.js';
import { isAllSpace } from '../../../base/characters.js';
import type { WarningListener } from '../../../base/error.js';
import { XPathError } from '../../../base/error.js';
import { findCharset } from '../../../serialize/charset.js';
import { Axis, NodeKind } from '../../../tree/kinds.js';
import type { XNode } from '../../../tree/node.js';
import { detectEncoding, decodeXml } from '../../../xml/decode.js';
import { Rewriter } from './rewriter.js';
import { Spelling } from './spelling.js';

/** The file that a document was parsed from. */
export interface DocumentFile {
  readonly bytes: Uint8Array;
  /** Given where it overrides the XML declaration. */
  readonly encoding: string | undefined;
}

/** The file of a document with its updates: in the same encoding, and changed only where they changed the document. */
export function updatedFile(
  { bytes, encoding: given }: DocumentFile,
  original: XNode,
  updated: XNode,
  warn: WarningListener,
): Uint8Array {
  const uri = original.tree.documentUri;
  requireWellFormed(updated, original);
  const { encoding, skip } = detectEncoding(bytes, given, uri, 'FODC0002');
  const charset = findCharset(encoding);
  if (charset === undefined) {
    throw new XPathError(
      'SESU0007',
      `${uri} cannot be updated, as ${encoding.toUpperCase()} can be read but not written`,
      { hint: 'convert it to UTF-8' },
    );
  }
  const text = decodeXml(bytes, given, uri);
  const spelling = new Spelling(charset, /\r\n?|\n/.exec(text)?.[0] ?? '\n');
  const onExpanded = (element: XNode): void => {
    const message = `the entities in <${element.name?.lexical}> hold markup, and are written out, as its content is updated`;
    warn(new XPathError('JUTE0020', message, { location: element.locate() }));
  };
  return charset.encode((skip > 0 ? '\uFEFF' : '') + new Rewriter(text, updated, spelling, onExpanded).write(original));
}

/** The data model allows documents that no file can hold. */
function requireWellFormed(document: XNode, original: XNode): void {
  const children = document.select(Axis.Child, NodeFilter.ANY, []);
  const roots = children.filter(({ kind }) => kind === NodeKind.Element).length;
  const hasText = children.some(({ kind, stringValue }) => kind === NodeKind.Text && !isAllSpace(stringValue));
  if (roots === 1 && !hasText) return;
  const fault =
    roots === 1 ? 'text outside its root element' : roots === 0 ? 'no root element' : `${roots} root elements`;
  throw new XPathError('SERE0003', `the updated document would have ${fault}, and so would not be XML`, {
    location: original.first(Axis.Child, NodeFilter.ELEMENT)?.locate(),
  });
}
