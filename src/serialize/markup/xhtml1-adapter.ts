import { XHTML_NS, XML_NS } from '../../base/namespaces.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import { QName } from '../../tree/qname.js';
import { type AttributeList, Escaping } from '../../tree/receiver.js';
import { Filter } from '../filter.js';

const NAMED_BY_ID = /^(a|applet|div|form|frame|iframe|img|map|p)$/;

/**
 * What xsltproc does to a result with an XHTML 1.0 document type, after appendix C of that Recommendation: an `html`
 * in no namespace gets XHTML's, `name` is repeated as `id`, and `lang` and `xml:lang` are both given.
 */
export class Xhtml1Adapter extends Filter {
  private addsNamespace: boolean | undefined = undefined;
  private readonly id: QName = QName.interned('', '', 'id');
  private readonly lang: QName = QName.interned('', '', 'lang');
  private readonly xmlLang: QName = QName.interned('xml', XML_NS, 'lang');

  override startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void {
    this.addsNamespace ??= name.key === 'html';
    if (this.addsNamespace && namespaces.defaultUri === '') {
      namespaces = namespaces.put('', XHTML_NS);
      if (name.uri === '') name = QName.interned('', XHTML_NS, name.local);
    }
    if (attributes.count > 0) {
      if (NAMED_BY_ID.test(name.local)) repeat(attributes, 'name', this.id);
      repeat(attributes, 'lang', this.xmlLang);
      repeat(attributes, this.xmlLang.key, this.lang);
    }
    this.next.startElement(name, namespaces, attributes);
  }
}

function repeat(attributes: AttributeList, from: string, to: QName): void {
  const index = attributes.indexOf(from);
  if (index >= 0 && attributes.indexOf(to.key) < 0) attributes.add(to, attributes.values[index], Escaping.Needed);
}
