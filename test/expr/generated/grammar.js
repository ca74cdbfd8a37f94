import fc from 'fast-check';

// Well-typed XPath and XSLT. These are in scope everywhere, and inner declarations shadow them:
//   $n nodes of any trees   $i an integer   $s a string   $f a function of an integer   $d the calls that are left
// `$G` stands for a global that holds nodes, and `<:if>` for `<xsl:if>`. The order of trees is up to the processor, so
// nodes of several trees are sorted only to be counted. An error may stay hidden where its value is not needed, so
// `f:ratio` fails only where it is, and `f:fail` sends a message first.

export const pick = (...choices) => fc.constantFrom(...choices);

/** Text in which each placeholder is an arbitrary. */
export const text = (parts, ...holes) => fc.tuple(...holes).map((fills) => String.raw({ raw: parts }, ...fills));

/** For an operand that may be read only in part: it is evaluated whole if it has effects, and else inlined. */
const whole = (operand) => text`(let $whole := ${operand} return $whole)`;

/** The arbitraries of each type, over the elements and the attribute of a source document. */
export function grammar({ elements, attribute }) {
  const name = pick(...elements);
  const key = pick(`@${attribute}`);
  const step = fc.oneof(name, pick('*', '.', '..', 'descendant::*', 'following-sibling::*', 'preceding-sibling::*'));
  const relation = pick('=', '=', '!=', '>', '>=', '&lt;');

  return fc.letrec((tie) => {
    const types = ['nodes', 'integer', 'string', 'truth', 'func', 'instruction', 'body'];
    const [nodes, integer, string, truth, func, instruction, body] = types.map(tie);
    const choice = (depthIdentifier, leaf, ...options) =>
      fc.oneof({ maxDepth: 3, depthIdentifier }, { arbitrary: leaf, weight: options.length >> 2 }, ...options);
    const expression = (...options) => choice('expression', ...options);
    const few = fc.oneof(
      text`subsequence(${whole(nodes)}, 1, 3)`,
      pick('*', '$n[3 > position()]'),
      text`root()/*/${name}`,
    );
    const join = text`${key} = ${pick('$s', 'string($i)', 'string(f:say($i))', `$n/@${attribute}`)}`;
    const call = (callee, otherwise) =>
      text`(if ($d > 0) then ${callee}(., ${nodes}, ${integer}, $d - 1) else ${pick(otherwise)})`;
    const generic = (type) => [
      text`(if (${truth}) then ${type} else ${type})`,
      text`(let $n := ${nodes} return ${type})`,
      text`(let $i := ${integer} return ${type})`,
      text`(let $f := ${func} return ${type})`,
    ];
    const parameters = text`<:with-param name="n" select="${nodes}"/><:with-param name="i" select="${integer}"/><:with-param name="d" select="$d - 1"/>`;
    const variable = fc.oneof(
      text`<:variable name="n" select="${nodes}"/>`,
      text`<:variable name="i" select="${integer}"${pick('', ' as="xs:integer"')}/>`,
      text`<:variable name="s" select="${string}"/>`,
      text`<:variable name="f" select="${func}"/>`,
      text`<:variable name="n">${body}</:variable>`,
      text`<:variable name="n" as="element()"><e>${body}</e></:variable>`,
    );
    const sort = fc.oneof(pick('', ''), text`<:sort select="${fc.oneof(integer, string)}"/>`);
    const next = text`<:next-iteration><:with-param name="i" select="${integer}"/></:next-iteration>`;
    return {
      nodes: expression(
        fc.oneof(
          step,
          pick('$n', '$n', '$G', 'f:new(1)', 'f:new($i)', 'f:same($n)', '()'),
          text`${pick('root()', '$root')}//${name}`,
        ),
        text`(${nodes} ! ${step})`,
        text`(${nodes}, ${nodes})`,
        text`${whole(nodes)}[${fc.oneof(truth, integer, join)}]`,
        text`${whole(text`${pick('$root//', '$root/*/', '*/', '')}${name}[${fc.oneof(truth, join)}]`)}${pick('', '[1]', '[last()]')}`,
        text`*/${name}[${key} = $s][1]`,
        text`(for $i in 1 to 2 return ${nodes})`,
        text`(for $n in ${few} return if ($n/${key} = $s) then ${nodes} else ())`,
        text`(${few} ! ${nodes})`,
        text`${pick('f:same', 'reverse', 'head', 'tail', 'copy-of')}(${whole(nodes)})`,
        text`for-each(1 to 2, ${pick('f:new#1', 'function($x) { $n }', 'function($x) { f:new(1) }')})`,
        text`f:new(${integer})`,
        call(pick('f:nodes'), '$n'),
        call(pick('f:nodes#4'), '$n'),
        ...generic(nodes),
      ),
      integer: expression(
        pick('0', '1', '2', '$i', '$i', 'position()', 'last()', 'f:say(1)', 'f:say($i)', 'count($n)', '$f(1)'),
        text`count(${nodes})`,
        text`count(${nodes} ${pick('|', '|', 'except', 'intersect')} ${nodes})`,
        text`count(${nodes}/${pick('.', '*', '..', 'f:new(1)')})`,
        text`count(distinct-values(${nodes} ! generate-id()))`,
        text`count(distinct-values(${few} ! ${pick('f:id()', 'generate-id(f:new(1))', 'generate-id($n[1])')}))`,
        text`(${integer} ${pick('+', '-')} ${integer})`,
        text`sum(for $i in 1 to 2 return ${integer})`,
        text`sum(${few} ! ${integer})`,
        text`${pick('f:say', 'f:twice', 'f:fail')}(${integer})`,
        text`(let $i := ${integer}, $ratio := f:ratio($i) return if ($i = 0) then 0 else $ratio)`,
        text`sum(for $x in (1 to 2)[$i != 0] return f:ratio($i))`,
        text`f:either(${integer}, ${integer})`,
        text`${func}(${integer})`,
        text`sum(for-each(1 to 2, ${func}))`,
        call(pick('f:integer', 'f:other'), '$i'),
        ...generic(integer),
      ),
      string: expression(
        fc.oneof(pick("'1'", "''", '$s', 'name()'), text`string(${key})`),
        text`string(${integer})`,
        text`string(${whole(nodes)}[1])`,
        text`(${string} || ${string})`,
        ...generic(string),
      ),
      truth: expression(
        fc.oneof(pick('true()', 'false()', '$i > 1', 'exists($n)'), join),
        text`${pick('exists', 'empty', 'not', 'boolean')}(${whole(nodes)})`,
        text`boolean(${whole(nodes)}[1] is ${whole(nodes)}[last()])`,
        text`(${fc.oneof(integer, pick('position()'))} ${relation} ${integer})`,
        text`(let $a := ${nodes}/${key}, $b := ${string} return $a = $b)`,
        text`(count(${nodes}) > 0)`,
        text`(${truth} ${pick('and', 'or')} ${truth})`,
        text`(${pick('some', 'every')} $n in ${few} satisfies ${truth})`,
        ...generic(truth),
      ),
      func: expression(
        pick('$f', 'f:say#1', 'f:twice#1', 'abs#1', 'f:either(?, $i)', 'f:either($i, ?)'),
        text`f:either(?, ${integer})`,
        text`f:either#2(${integer}, ?)`,
        text`(let $c := . return function($i) { $c ! ${integer} })`,
        text`(if (${truth}) then ${func} else ${func})`,
      ),
      instruction: choice(
        'instruction',
        fc.oneof(
          text`<:value-of select="${fc.oneof(integer, string, truth)}"/>`,
          text`<:${pick('copy-of', 'sequence')} select="${nodes} ! self::*"/>`,
          text`<:message select="${fc.oneof(integer, string)}"/>`,
          pick('<e/>', '<:message>m</:message>', '<:value-of select="$i, $s, count($n | $n)"/>'),
        ),
        text`<e ${pick(attribute)}="{${integer}}">${body}</e>`,
        text`<:if test="${truth}">${body}</:if>`,
        text`<:choose><:when test="${truth}">${body}</:when><:otherwise>${body}</:otherwise></:choose>`,
        text`<:for-each select="${few}">${sort}${body}</:for-each>`,
        text`<:for-each select="${few}"><:if test="${join}">${body}</:if></:for-each>`,
        text`<:for-each-group select="${few}" group-${pick('by', 'adjacent')}="${string}"><:variable name="n" select="current-group()"/>${body}</:for-each-group>`,
        text`<:iterate select="${few}"><:param name="i" select="${integer}"/><:on-completion><:value-of select="$i"/></:on-completion>${body}<:choose><:when test="${truth}"><:break/></:when><:otherwise>${next}</:otherwise></:choose></:iterate>`,
        text`<:try>${body}<:catch>!${body}</:catch></:try>`,
        text`<:if test="$d > 0"><:call-template name="${pick('t', 'u')}">${parameters}</:call-template></:if>`,
        text`<:if test="$d > 0"><:apply-templates select="${few}" mode="m">${parameters}</:apply-templates></:if>`,
        text`<:message>${body}</:message>`,
        text`<:try>${body}<:value-of select="f:ratio(${integer})"/><:catch>!</:catch></:try>`,
        text`<:if test="${integer} = 2"><:message terminate="yes">stop</:message></:if>`,
        text`<:if test="$d = 2"><:result-document href="${fc.nat()}-{count(preceding::*)}-{${integer}}.xml">${body}</:result-document></:if>`,
      ),
      body: fc.oneof(
        { maxDepth: 3, depthIdentifier: 'instruction' },
        instruction,
        text`${instruction}${instruction}`,
        text`${variable}${instruction}${instruction}`,
        text`${variable}${variable}${instruction}`,
      ),
    };
  });
}
