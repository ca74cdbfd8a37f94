// The methods of XSLTProcessor, its sources, and what a stylesheet may load. `run` runs in the page.
import { sheet } from '../harness/world.mjs';

const COPY = sheet('<o n="{name(/*)}"><xsl:copy-of select="."/></o>');
const named = (name, text) => sheet('', `<xsl:template name="${name}">${text}</xsl:template>`);

export default {
  'the shape of the class': {
    shows: '[object XSLTProcessor]',
    run: () => [
      String(new XSLTProcessor()),
      XSLTProcessor.name,
      Object.keys(new XSLTProcessor()),
      Object.keys(XSLTProcessor.prototype)
        .sort()
        .map((name) => [name, XSLTProcessor.prototype[name].length]),
      Object.getOwnPropertyDescriptor(window, 'XSLTProcessor'),
    ],
  },
  'wrong calls': {
    shows: "parameter 2 is not of type 'Document'",
    run: () =>
      Object.keys(XSLTProcessor.prototype)
        .sort()
        .flatMap((name) =>
          [[], [null], [document, document.body]].map((args) => {
            try {
              return new XSLTProcessor()[name](...args);
            } catch (error) {
              return String(error);
            }
          }),
        ),
  },
  'parameters are strings': {
    shows: `a'b\\"c|true`,
    run() {
      const made = processor(sheet(`<xsl:value-of select="concat($p, '|', boolean($p))"/>`, '<xsl:param name="p"/>'));
      return [`a'b"c`, '1 + 1', '', 0, false, null, undefined, [1, 2], '<&é'].map((value) => {
        made.setParameter(null, 'p', value);
        return [made.getParameter(null, 'p'), text(made)];
      });
    },
  },
  'names of parameters': {
    shows: '1|v',
    run() {
      const parameters = '<xsl:param name="p" select="1"/><xsl:param name="n:p" select="2"/>';
      const stylesheet = sheet(`<xsl:value-of select="concat($p, '|', $n:p)"/>`, parameters);
      return [
        ['u', 'p'],
        ['', 'n:p'],
        [null, '{u}p'],
        [null, 'no name'],
        [null, 'other'],
      ].map(([uri, name]) => {
        const made = processor(stylesheet.replace('version', 'xmlns:n="u" version'));
        made.setParameter(uri, name, 'v');
        return [made.getParameter('any', name), text(made)];
      });
    },
  },
  'removing, clearing and resetting': {
    shows: '"xy"\n"1y"\n"12"\nnull',
    run() {
      const parameters = '<xsl:param name="a" select="1"/><xsl:param name="b" select="2"/>';
      const made = processor(sheet('<xsl:value-of select="concat($a, $b)"/>', parameters));
      made.setParameter(null, 'a', 'x');
      const steps = [
        () => made.setParameter(null, 'b', 'y'),
        () => made.removeParameter(null, 'a'),
        () => made.clearParameters(),
        () => made.setParameter(null, 'a', 'z') ?? made.reset(),
      ];
      return [...steps.map((step) => step() ?? text(made)), made.getParameter(null, 'a')];
    },
  },
  'a second stylesheet keeps the parameters': {
    shows: 'second v',
    run() {
      const made = processor(sheet('first'));
      made.setParameter(null, 'p', 'v');
      const first = text(made);
      made.importStylesheet(xml(sheet('second <xsl:value-of select="$p"/>', '<xsl:param name="p"/>')));
      return [first, text(made)];
    },
  },
  'edits between runs': {
    shows: '"1"\n"2"\n"3"\n"4"',
    async run() {
      const [stylesheet, source] = [xml(sheet('<xsl:value-of select="r/@a"/>')), xml('<r a="1" b="2"/>')];
      const made = processor(stylesheet);
      const results = [text(made, source)];
      stylesheet.querySelector('[select]').setAttribute('select', 'r/@b');
      results.push(text(made, source));
      source.documentElement.setAttribute('b', '3');
      results.push(text(made, source));
      source.documentElement.setAttribute('b', '4');
      await new Promise((resolve) => setTimeout(resolve));
      return [...results, text(made, source)];
    },
  },
  'an element as the stylesheet': {
    shows: '"x"',
    run: () => [text(processor(xml(`<w>${sheet('x')}</w>`).documentElement.firstChild))],
  },
  'a simplified stylesheet': {
    shows: '"r"',
    run: () => [
      text(
        processor(
          '<p xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:value-of select="name(*)"/></p>',
        ),
      ),
    ],
  },
  'nodes as the source': {
    shows: '<o n="b">',
    argument: COPY,
    run(copy) {
      const element = xml('<a xmlns:p="u"><b p:x="1">t<![CDATA[<]]></b></a>').documentElement.firstChild;
      const fragment = element.ownerDocument.createDocumentFragment();
      fragment.append(element.cloneNode());
      return [element, fragment, element.firstChild, new Document()].map((node) =>
        processor(copy).transformToDocument(node),
      );
    },
  },
  'HTML as the source': {
    shows: '<o n="div">',
    argument: COPY,
    run(copy) {
      const page = new DOMParser().parseFromString('<div id="d"><p>x</p></div><i></i>', 'text/html');
      return [page, page.body.firstChild].map((node) => processor(copy).transformToDocument(node));
    },
  },
  'the owner of a fragment': {
    shows: 'true\ntrue',
    run: () =>
      ['html', 'xml', 'text'].flatMap((method) =>
        [document, xml('<r/>')].map((owner) => {
          const made = processor(sheet('<p>x</p>', `<xsl:output method="${method}"/>`));
          return made.transformToFragment(xml('<r/>'), owner).firstChild.ownerDocument === owner;
        }),
      ),
  },
  'scripts and handlers in a fragment': {
    shows: '["html","click"]',
    run() {
      window.ran = [];
      for (const method of ['html', 'xml']) {
        const script = `<script xmlns="http://www.w3.org/1999/xhtml">ran.push('${method}')</script>`;
        const made = processor(sheet(`${script}<b onclick="ran.push('click')"/>`, `<xsl:output method="${method}"/>`));
        document.body.append(made.transformToFragment(xml('<r/>'), document));
      }
      document.querySelector('b').click();
      return [window.ran];
    },
  },
  'imports and includes': {
    shows: 'imported, included, deep',
    files: {
      'xsl/main.xsl': sheet(
        '<xsl:call-template name="a"/>, <xsl:call-template name="b"/>, <xsl:call-template name="c"/>',
        '<xsl:import href="lib/a.xsl"/><xsl:import href="../b.xsl"/>',
      ),
      'xsl/lib/a.xsl': named('a', 'imported').replace('<xsl:template', '<xsl:include href="c.xsl"/>$&'),
      'xsl/lib/c.xsl': named('c', 'deep').replace(/<xsl:template match.*<\/xsl:template>/, ''),
      'b.xsl': named('b', 'included'),
    },
    run: () => [text(processor(load('xsl/main.xsl')))],
  },
  'an import that is missing': {
    shows: 'null',
    run: () => [text(processor(sheet('<xsl:call-template name="a"/>', '<xsl:import href="none.xsl"/>')))],
  },
  "document('')": {
    shows: '"table"',
    files: { 'a.xsl': sheet(`<xsl:value-of select="document('')/*/*[1]"/>`, '<t:data xmlns:t="t">table</t:data>') },
    run: () => [text(processor(load('a.xsl')))],
  },
  "document('') in a stylesheet from text": {
    shows: '"table"',
    run: () => [
      text(
        processor(sheet(`<xsl:value-of select="document('')/*/*[1]"/>`, '<t:data xmlns:t="t">table</t:data>')),
        xml('<r>source</r>'),
      ),
    ],
  },
  'relative documents': {
    shows: 'by the stylesheet, by the source',
    files: {
      'xsl/a.xsl': sheet(`<xsl:value-of select="document('d.xml')"/>, <xsl:value-of select="document(r/@href)"/>`),
      'xsl/d.xml': '<d>by the stylesheet</d>',
      'data/r.xml': '<r href="d.xml"/>',
      'data/d.xml': '<d>by the source</d>',
    },
    run: () => [text(processor(load('xsl/a.xsl')), load('data/r.xml'))],
  },
};
