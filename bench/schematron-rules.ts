const PATTERNS = 20;
const RULES_IN_PATTERN = 50;
const NAMES = 250;
const RECORDS = 1000;

/** In XPath 1.0, the only language of the skeleton that lxml has. Each rule has one of each list. */
const CONTEXTS: readonly ((name: string) => string)[] = [
  (name) => name,
  (name) => `d:group/${name}`,
  (name) => `${name}[@status = 'open']`,
  (name) => `/d:records/d:group/${name}`,
  (name) => `${name}[d:line]`,
];

const TESTS: readonly string[] = [
  '@id and string-length(@id) &lt;= 8',
  "normalize-space(d:title) != ''",
  '$total = sum(d:line/@amount)',
  "contains(' EUR USD GBP ', concat(' ', d:total/@currency, ' '))",
  'count(d:line) &gt;= 1 and not(d:line[@amount &lt; 0])',
  "not(@status = 'closed') or d:total &lt; $limit",
  "key('party', @party)",
];

/** A thousand rules in twenty patterns, each with a variable, an assert and a report. */
export function generateRules(): string {
  const patterns = Array.from({ length: PATTERNS }, (_, p) => {
    const rules = Array.from({ length: RULES_IN_PATTERN }, (_, r) => {
      const n = p * RULES_IN_PATTERN + r;
      return `<rule context="${CONTEXTS[(n + p) % CONTEXTS.length](`d:record${n % NAMES}`)}">
  <let name="total" value="number(d:total)"/>
  <assert id="A${n}" test="${TESTS[n % TESTS.length]}">Rule ${n} fails for <name/> <value-of select="@id"/>.</assert>
  <report id="R${n}" test="$total &gt; $limit + ${n}">The total is too high for rule ${n}.</report>
</rule>`;
    });
    return `<pattern id="P${p}">\n${rules.join('\n')}\n</pattern>`;
  });
  return `<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
<ns prefix="d" uri="urn:example:records"/>
<xsl:key name="party" match="d:party" use="@id"/>
<let name="limit" value="5000"/>
${patterns.join('\n')}
</schema>`;
}

/** A thousand records, of which one in forty has faults. */
export function generateRecords(): string {
  const records = Array.from({ length: RECORDS }, (_, i) => {
    const isFaulty = i % 40 === 7;
    const lines = [1, 2, 3].map((line) => `<line amount="${line * (i % 100)}"/>`).join('');
    const total = `<total currency="${isFaulty ? 'XXX' : 'EUR'}">${isFaulty ? 5500 : 6 * (i % 100)}</total>`;
    const name = `record${(i * 7) % NAMES}`;
    const attributes = `id="r${i}" status="${i % 3 === 0 ? 'closed' : 'open'}" party="p${isFaulty ? 'x' : i % 10}"`;
    return `${i % 50 === 0 ? '<group>' : ''}<${name} ${attributes}><title>Record ${i}</title>${lines}${total}</${name}>${i % 50 === 49 ? '</group>' : ''}`;
  });
  const parties = Array.from({ length: 10 }, (_, i) => `<party id="p${i}"/>`).join('');
  return `<records xmlns="urn:example:records">${parties}\n${records.join('\n')}\n</records>`;
}
