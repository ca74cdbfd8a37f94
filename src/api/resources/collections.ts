import { XPathError } from '../../base/error.js';
import { XNode } from '../../tree/node.js';
import { BinaryValue } from '../../value/atomic/binary.js';
import type { Item } from '../../value/item.js';
import { parseJson } from '../../value/json/parse.js';
import { toItems } from '../../value/sequence.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { decodeText } from '../../xml/decode.js';
import type { Journal } from '../journal.js';
import type { RunOptions } from '../options.js';
import { fromJs, XdmValue } from '../values/from-js.js';
import type { Loader } from './loader.js';

/** fn:collection and fn:uri-collection: what the caller supplies, or else the files of a folder. */
export class Collections {
  constructor(
    private readonly loader: Loader,
    private readonly journal: Journal,
    private readonly supply: RunOptions['collection'],
  ) {}

  items(uri: string | undefined): Item[] {
    return this.members(uri).flatMap((member) => (member instanceof URL ? this.load(member) : [member]));
  }

  uris(uri: string | undefined): string[] {
    return this.members(uri).flatMap((member) => {
      if (member instanceof URL) return [member.href];
      return member instanceof XNode ? (member.tree.documentUri ?? []) : [];
    });
  }

  private members(uri: string | undefined): readonly (Item | URL)[] {
    return this.journal.remember(`collection ${uri ?? ''}`, () => {
      const url = uri === undefined ? undefined : this.loader.toUrl(uri);
      const supplied = this.supply?.(url);
      if (supplied instanceof XdmValue) return toItems(supplied.value);
      if (supplied !== undefined) {
        return [...supplied].flatMap((member): readonly (Item | URL)[] =>
          member instanceof URL ? [member] : toItems(fromJs(member, this.loader.mirrors)),
        );
      }
      if (url !== undefined) return this.files(url);
      throw new XPathError('FODC0002', 'there is no default collection', { hint: 'supply the option collection' });
    });
  }

  /** Takes Saxon's query: `folder?select=*.xml;recurse=yes`. */
  private files(url: URL): URL[] {
    const query = new URLSearchParams(url.search.replaceAll(';', '&'));
    const folder = new URL(url.href.replace(/\?.*/, ''));
    const files = this.loader.reader.list(
      folder,
      /^(yes|true)$/.test(query.get('recurse') ?? ''),
      this.loader.permission,
    );
    if (files === undefined) throw new XPathError('FODC0002', `${folder.href} is not a folder, so not a collection`);
    const selected = globToRegExp(query.get('select') ?? '*');
    return files.filter((file) => selected.test(decodeURIComponent(file.replace(/.*\//, '')))).map((f) => new URL(f));
  }

  /** The extension of a file, or else its first character, tells what kind of item it is. */
  private load({ href, pathname }: URL): readonly Item[] {
    if (/\.(xml|xsl|xslt|xsd|xhtml|svg)$/i.test(pathname)) return [this.loader.document(href, 'source')];
    const { content, encoding } = this.loader.read(href);
    const start = typeof content === 'string' ? content : new TextDecoder().decode(content.subarray(0, 512));
    const isJson = /\.json$/i.test(pathname);
    if (!isJson && !/\.(txt|csv|md)$/i.test(pathname)) {
      if (/^\s*</.test(start)) return [this.loader.document(href, 'source')];
      if (typeof content !== 'string') return [new BinaryValue(AtomicType.Base64Binary, content)];
    }
    const text = typeof content === 'string' ? content : decodeText(content, encoding, href);
    return isJson ? toItems(parseJson(text)) : [text];
  }
}

/** `*` and `?` are wildcards, and `(a|b)` is a choice. */
function globToRegExp(glob: string): RegExp {
  const pattern = glob.replace(/[.+^${}\\]/g, '\\$&').replace(/[*?]/g, (wildcard) => (wildcard === '*' ? '.*' : '.'));
  try {
    return new RegExp(`^(?:${pattern})$`, 's');
  } catch {
    throw new XPathError('FODC0004', `select=${glob} is not a valid pattern of file names`);
  }
}
