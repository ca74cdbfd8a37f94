import { expect } from 'chai';
import { compileSchema, evaluate, parseXml } from '../../src/node/index.js';
import { errorOf, marked, messages, rule, schemaOf, validate } from './support.js';

const namespaces = { svrl: 'http://purl.oclc.org/dsdl/svrl' };
const inSvrl = (report, path) => evaluate(path, { context: parseXml(report.svrl()), namespaces }).toJS();

const NOTES = `<diagnostics xml:lang="de"><diagnostic id="d">Es ist <value-of select="$n"/>.</diagnostic></diagnostics>
  <properties><property id="p" scheme="s"><xsl:copy-of select="."/></property></properties>`;

describe('Schematron findings', () => {
  it('have the id, both places, the path and the notes', () => {
    const assertion = `<let name="n" value="@n"/>
      <assert id="R1" test="$n > 1" diagnostics="d" properties="p"> A <name/> <emph>needs</emph>\n more </assert>`;
    const [finding, ...rest] = validate(rule('a', assertion) + NOTES, '<r><a n="2"/>\n  <a n="1">x</a></r>').errors;
    expect(rest).to.eql([]);
    expect(finding).to.include({ code: 'R1', message: 'A a needs more', path: '/r/a[2]', hint: 'Es ist 1.' });
    expect(finding.location).to.include({ line: 2, column: 3 });
    expect(finding.related.line).to.equal(3);
    expect(finding.diagnostics).to.eql([{ id: 'd', text: 'Es ist 1.' }]);
    expect(finding.properties).to.eql([{ id: 'p', text: 'x' }]);
  });

  it('say what failed where the schema does not', () => {
    const { errors } = validate(rule('a', '<assert test="b"/><report test="1"/>'), '<a/>');
    expect(errors.map(({ code, message }) => `${code}: ${message}`)).to.eql([
      'failed-assert: the test "b" is false',
      'successful-report: the test "1" is true',
    ]);
  });

  it('are warnings by their role or flag, or else by that of the rule', () => {
    const content = `<pattern><rule context="a" role="info"><report id="a" test="1"/><report id="b" test="1" flag="fatal"/></rule></pattern>
      ${rule('*', '<report id="c" test="1" role="WARN"/><report id="d" test="1" flag="warning"/>')}`;
    const { errors, warnings } = validate(content, '<a/>');
    expect([errors, warnings].map((list) => list.map(({ code }) => code))).to.eql([['b'], ['a', 'c', 'd']]);
    expect(validate(content, '<b/>').valid).to.equal(true);
  });

  it('are at the subject, if there is one', () => {
    const content =
      '<pattern><rule context="a" subject="b"><report test="1"/><report test="1" subject="@c"/></rule></pattern>';
    expect(validate(content, '<a><b/></a>').errors.map(({ path }) => path)).to.eql(['/a/b', '/a']);
  });

  it('stop at maxErrors', () => {
    const schema = compileSchema(schemaOf(rule('*', '<report test="1"/><report test="2"/>')));
    expect(schema.validate('<a><b/><c/></a>', { maxErrors: 3 }).errors).to.have.length(3);
  });

  it('include a test that cannot be evaluated, and the others go on', () => {
    const content = rule(
      'a',
      `<let name="n" value="xs:decimal(@n)"/><assert id="N" role="warning" test="$n > 0 and $n != 7"/>
      <assert test="$n != 8"/><assert test="b">no b</assert>`,
    );
    const report = validate(content, '<r><a n="x"/></r>');
    const [finding] = report.errors;
    expect(report.errors.map(({ code }) => code)).to.eql(['N', 'failed-assert', 'failed-assert']);
    expect(finding.message).to.match(/^the assert N could not be evaluated: .*"x".*\(FORG0001\)$/);
    expect([finding.path, finding.cause.code, marked(finding.related)]).to.eql(['/r/a', 'FORG0001', 'xs:decimal(@n)']);
    expect(inSvrl(report, '//svrl:failed-assert[1]/@role/string()')).to.eql(['error']);
  });

  it('include each test that reads a global variable which cannot be evaluated', () => {
    const content = `<let name="n" value="xs:decimal(/a)"/>${rule('a', '<assert test="$n"/><assert test="b">no b</assert>')}`;
    const [first, second] = messages(content, '<a>x</a>');
    expect([first.endsWith('(FORG0001)'), second]).to.eql([true, 'no b']);
  });

  it('include a subordinate document that cannot be read', () => {
    const content = `<pattern documents="/a/@href"><rule context="/"/></pattern>${rule('a', '<assert test="b">no b</assert>')}`;
    const { errors } = validate(content, '<a href="memory:/none.xml"/>');
    expect(errors.map(({ path }) => path)).to.eql(['/a', '/a/@href']);
    expect(errors[1].cause.code).to.equal('FODC0002');
  });

  it('give way to a limit, which names the assertion and the node', () => {
    const content = `<ns prefix="f" uri="f"/>
      <xsl:function name="f:f"><xsl:param name="n"/><xsl:sequence select="1 + f:f($n + 1)"/></xsl:function>
      ${rule('a', '<assert id="deep" test="f:f(0)"/>')}`;
    const { code, frames } = errorOf(() => validate(content, '<a/>', { limits: { recursion: 5 } }));
    expect(code).to.equal('JUTE0001');
    expect(frames.find(({ description }) => description === 'assert deep').context).to.equal('/a');
  });
});

describe('SVRL', () => {
  const content = `<title>T</title><ns prefix="n" uri="n"/>
    <pattern id="one"><title>One</title><rule context="n:b"><let name="n" value="1"/>
      <assert id="A" flag="f" test="@x" diagnostics="d" properties="p">a <span class="c">b</span></assert></rule></pattern>
    <pattern id="two"><rule context="*"/></pattern>${NOTES}`;
  const source = '<a xmlns="n"><b x=""/><b/></a>';

  it('is in the order of patterns, and then of the document', () => {
    expect(inSvrl(validate(content, source), '//svrl:*/local-name()').join(' ')).to.equal(
      'schematron-output ns-prefix-in-attribute-values active-pattern fired-rule fired-rule failed-assert ' +
        'diagnostic-reference text property-reference text text span active-pattern fired-rule fired-rule fired-rule',
    );
  });

  it('keeps titles, markup, languages and copies', () => {
    const paths =
      '/*/@title, //@name, //@flag, //svrl:span/@class, //svrl:failed-assert/svrl:text, //@xml:lang, //@scheme';
    expect(inSvrl(validate(content, source), `(${paths}) ! string(), count(//Q{n}b)`)).to.eql([
      'T',
      'One',
      'f',
      'c',
      'a b',
      'de',
      's',
      1,
    ]);
  });

  it('has locations that select the node without any prefix', () => {
    const [location] = inSvrl(validate(content, source), '//@location/string()');
    expect(evaluate(`${location} is /*/*[2]`, { context: parseXml(source) }).toJS()).to.eql([true]);
  });
});
