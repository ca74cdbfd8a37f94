const ENTITIES: Record<string, string | undefined> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: '\xa0' };
const TOKEN = /<!--[^]*?-->|<[!?][^>]*>|<\/?[^\s<>/]+(?:"[^"]*"|'[^']*'|[^>"'])*>|[^<]+|</g;
const ATTRIBUTE = /([^\s=/>]+)(?:=(?:"([^"]*)"|'([^']*)'))?/g;

/** Where two results first differ in more than serialization, or undefined if they do not. */
export function firstDifference(ours: string, theirs: string): string | undefined {
  const [a, b] = [tokensOf(ours), tokensOf(theirs)];
  for (let i = 0; i < a.length || i < b.length; i++) {
    if (a[i] !== b[i]) return `${excerpt(a[i], b[i])} against ${excerpt(b[i], a[i])}`;
  }
  return undefined;
}

/** Replaces Jute's and Saxon's generated ids by numbers, in the order in which they first appear. */
export function numberIds(result: string): string {
  const numbers = new Map<string, number>();
  return result.replace(/d\d+[en]\d+|(?<![a-z])id\d+/g, (id) => {
    if (!numbers.has(id)) numbers.set(id, numbers.size);
    return `id${numbers.get(id)}`;
  });
}

function excerpt(token: string | undefined, other: string = ''): string {
  if (token === undefined) return 'the end';
  let same = 0;
  while (same < token.length && token[same] === other[same]) same++;
  return JSON.stringify(token.slice(Math.max(0, same - 20), same + 40));
}

/**
 * Tags and text, without what serializers are free to choose: declarations, the content type, indentation, the order
 * of attributes, the form of references and of empty elements. Jute's own parser is not used, as it is on trial.
 */
function tokensOf(result: string): string[] {
  const tokens: string[] = [];
  for (const [token] of result.matchAll(TOKEN)) {
    if (/^<(\?xml\s|!doctype|meta\s.*(content-type|charset=))/i.test(token)) continue;
    const name = /^<([^\s/>!?]+)/.exec(token)?.[1];
    if (name === undefined) {
      const text = decode(token.replace(/[ \t\r\n]+/g, ' ').replace(/^ | $/g, ''));
      if (text !== '') tokens.push(text);
      continue;
    }
    const attributes = Array.from(
      token.slice(name.length + 1).matchAll(ATTRIBUTE),
      ([, key, double, single]) => ` ${key}="${decode(double ?? single ?? key)}"`,
    );
    tokens.push(`<${name}${attributes.sort().join('')}>`);
    if (token.endsWith('/>')) tokens.push(`</${name}>`);
  }
  return tokens;
}

function decode(text: string): string {
  return text.replace(/&(#?)(\w+);/g, (reference, hash: string, body: string) =>
    hash === '' ? (ENTITIES[body] ?? reference) : String.fromCodePoint(Number(`0${body}`)),
  );
}
