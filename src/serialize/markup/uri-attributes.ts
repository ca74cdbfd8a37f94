import { percentEncode } from '../../base/uri.js';
import type { AttributeList } from '../../tree/receiver.js';
import type { Settings } from '../settings.js';
import { holdsUri, htmlTraits, Trait } from './html-names.js';
import { type Tags, tagsOf } from './tags.js';

const URI_ATTRIBUTE = Trait.NoNamespace | Trait.UriAttribute;

/** The escape-uri-attributes parameter of the html and xhtml methods. */
export class UriAttributes {
  private readonly enabled: boolean;
  private readonly xslt1: boolean;
  private readonly hasMap: boolean;

  constructor({ parameters, xslt1 }: Settings, isXhtml: boolean) {
    // The xml method writes XHTML for an XHTML 1.0 document type, but leaves its URIs alone.
    this.enabled = parameters['escape-uri-attributes'] ?? !(xslt1 && parameters.method !== 'xhtml' && isXhtml);
    this.xslt1 = xslt1;
    this.hasMap = parameters['use-character-maps'] !== undefined;
  }

  /** The percent-encoded value of an attribute of an HTML element, or undefined to write it as any other is. */
  encode(element: Tags, attributes: AttributeList, index: number): string | undefined {
    const name = attributes.names[index];
    if ((htmlTraits(tagsOf(name)) & URI_ATTRIBUTE) !== URI_ATTRIBUTE || !this.enabled) return undefined;
    const value = attributes.values[index];
    // No character map applies to a URI, so with a map even one that needs no encoding must be told apart.
    if ((!this.hasMap && !/[^!-~]/.test(value)) || !holdsUri(element.name.local, name.local)) return undefined;
    // The value of an input is text for the user, unless its type says otherwise.
    if (name.local.toLowerCase() === 'value' && attributes.values[attributes.indexOf('type')] !== 'url')
      return undefined;
    if (this.xslt1) return value.replace(/^[ \t\r\n]+/, '').replace(/[^!-~]+/g, percentEncode);
    return value.normalize('NFC').replace(/[^ -~]+/g, percentEncode);
  }
}
