import { expect } from 'chai';
import { Axis } from '../../src/tree/kinds.js';
import { QName } from '../../src/tree/qname.js';
import { attributeOrigin, textOrigin } from '../../src/xml/locate.js';
import { along, element, parse } from './support.js';

/** The line, and the text of the file, that an origin gives for a word of its value. */
function written(origin, value, word) {
  const { line, column, length, lineText } = origin.locateSpan(value.indexOf(word), value.indexOf(word) + word.length);
  return `${line}:${lineText.slice(column - 1, column - 1 + length)}`;
}

describe('origins', () => {
  const document = parse(`<!DOCTYPE a [<!ENTITY e "long text"><!ATTLIST b d CDATA "default">]>
<a><b y='x="no"' x = "one &lt; &#x1F600;two
  &e;+three &e; four"/><c>plain &amp;</c>
<!--c-->five &amp; <![CDATA[&six;]]>
seven</a>`);
  const b = element(document, 'b');
  const inAttribute = (name, word) => written(attributeOrigin(b, QName.fromKey(name)), b.attribute(name), word);

  it('maps spans of an attribute through references and line breaks', () => {
    const found = ['one', '<', 'two', 'long', 'three', 'four'].map((word) => inAttribute('x', word));
    expect(found).to.eql(['2:one', '2:&lt;', '2:two', '3:&e;', '3:three', '3:four']);
  });

  it('gives the tag for an attribute that is a default', () => expect(inAttribute('d', 'default')).to.equal('2:<b'));

  it('maps spans of text', () => {
    const text = along(element(document, 'a'), Axis.Child).at(-1);
    const found = ['five', '&six;', 'seven'].map((word) => written(textOrigin(text), text.stringValue, word));
    expect(found).to.eql(['4:five', '4:&six;', '5:seven']);
    const [whole] = along(element(parse('<a\n><![CDATA[x &amp; y]]></a>'), 'a'), Axis.Child);
    expect(written(textOrigin(whole), whole.stringValue, 'y')).to.equal('2:y');
  });
});
