import { expect } from 'chai';
import { compileQuery } from '../../src/node/index.js';

const record = (n) => `<a n="${n}"><name>n${n}</name><price>${n % 7}</price><note>${'x'.repeat(30)}</note></a>`;
const SOURCE = `<r v="1"><head>h</head>${Array.from({ length: 200 }, (_, n) => record(n)).join('\n')}</r>`;

/** Runs a query on a source that counts as large, and holds it to the result of a tree. */
function readingOf(text, options = {}) {
  const query = compileQuery(text);
  let reading;
  const monitor = { largeSize: 0, chunkSize: 100, onRead: (one) => (reading = one) };
  const result = String(query.run({ source: SOURCE, monitor, ...options }));
  expect(result).to.equal(String(query.run({ source: SOURCE, stream: 'never' })));
  return reading;
}

describe('the large source of a query', () => {
  const ways = {
    streamed: [
      'for $a in /r/a where $a/price > 3 return <p n="{$a/@n}">{$a/name, $a/price}</p>',
      '<all>{for $a at $i in //a let $p := $a/price where $p > 3 return ($i, $a/name)}</all>',
      'sum(for $a in /r/a where $a/price > 3 return $a/price * $a/@n)',
      'count(//a[price > 3][name])',
      '/r/a[price = 3]/name',
      'max(/r/a/(price * string-length(name)))',
      'for $a in /r/a[price = 1] count $c return $c + $a/../@v',
      'let $d := . let $all := $d/r/a return avg(for $a in $all return $a/price)',
      'every $a in /r/a satisfies $a/price < $a/@n + 1',
      'declare function local:f($a) { $a/name, $a/* ! local:f(.) }; for $a in /r/a return local:f($a)',
      'declare variable $t := <t><p>3</p></t>; for $a in /r/a, $p in $t/p where $p = $a/price return $a',
      'for $p in /r/a/price/xs:integer(.) group by $k := $p mod 2 order by $k return count($p)',
      '/r/a',
    ],
    projected: [
      'for $a in /r/a order by $a/price, $a/@n return $a/name',
      'for $a in /r/a group by $p := $a/price return <g p="{$p}">{count($a)}</g>',
      'for tumbling window $w in /r/a start $s when $s/price = 0 return sum($w/price)',
      'for $a in /r/a, $b in /r/a where $a/price = $b/@n return $b/name',
      'for $a in /r/a return $a/following-sibling::a[1]/name',
      '(for $a in /r/a return ($a, $a))/name',
      '//a[price = 3]/name',
      '//*[price = 3]/@n/string()',
      '/r ! (let $v := @v for $a in a return count(($v/.., $a/..)/@v))',
      'declare variable $all := /r/a; count($all), sum($all/price)',
      'declare context item as document-node() external; count(/r/a)',
      'try { sum(/r/a/price) } catch * { 0 }',
    ],
    tree: ['.', 'for $a in /r/a return generate-id($a) = ""', 'delete node /r/a[1]', 'delete node <a/>'],
  };
  for (const [way, queries] of Object.entries(ways))
    for (const text of queries) it(`is ${way}: ${text}`, () => expect(readingOf(text).way).to.equal(way));

  it('is read no further ahead than the result is written', () => {
    const source = `<r>${record(1).repeat(5000)}</r>`;
    for (const text of ['for $a in /r/a where $a/price return $a', '<o>{/r/a[price]/note}</o>']) {
      const positions = [];
      let position = 0;
      const monitor = { chunkSize: 1000, onProgress: (_, at) => (position = at) };
      compileQuery(text).run({ source, stream: 'require', monitor, write: () => positions.push(position) });
      expect(positions[0], text).to.be.below(source.length / 2);
    }
  });

  it('keeps for each variable of a tuple only what is read through it', () => {
    const text = 'for $a in /r/a let $h := /r/head order by $a/price return ($h, count($a))';
    const { paths } = JSON.parse(compileQuery(text).explain({ format: 'json' })).source.projection;
    expect(paths).to.have.members(['/', '/r/a', '/r/a/price//.', '/r/head//.']);
  });

  it('is held whole for a caller who asks for its nodes', () => {
    expect(readingOf('/r/a/name', { prefer: 'sequence' }).way).to.equal('tree');
    expect(readingOf('/r/a/string(name)', { prefer: 'sequence' }).way).to.equal('streamed');
  });

  it('is refused under "require" where it would be held whole, in the words of XQuery', () => {
    const run = (text) => () => compileQuery(text).run({ source: SOURCE, stream: 'require' });
    expect(run('delete node /r/a')).to.throw(/updating query/);
    expect(run('string(.), string(.)'))
      .to.throw(/both consume the input/)
      .with.property('hint')
      .that.does.not.match(/xsl/);
  });
});
