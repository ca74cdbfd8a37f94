import { isNCName } from '../../base/characters.js';
import { Span } from '../../base/location.js';
import { nameKey, type QName } from '../../tree/qname.js';
import type { ReportFault } from '../fault.js';
import type { SchemaXPath } from './schema-xpath.js';

/** `*` has neither part, `prefix:*` a URI, and a QName a key. */
export interface NameTest {
  readonly uri: string | undefined;
  readonly key: string | undefined;
}

/** One branch of a selector or a field, without its steps of ".". */
export interface IdentityPath {
  /** Whether it begins with ".//". */
  readonly isAnywhere: boolean;
  readonly steps: readonly NameTest[];
  readonly attribute: NameTest | undefined;
}

export function passes(name: QName, test: NameTest): boolean {
  return test.key !== undefined ? test.key === name.key : test.uri === undefined || test.uri === name.uri;
}

/** XSD 1.1 §3.11.6.2 and §3.11.6.3. A faulty expression has no paths. */
export function parseIdentityPaths(
  xpath: SchemaXPath,
  role: 'selector' | 'field',
  report?: ReportFault,
): IdentityPath[] {
  return new PathParser(xpath, role, report).parse() ?? [];
}

/** Names are cut out loosely here, and checked by the parser. */
const TOKEN = /\/\/|::|\.\.?|[^ \t\r\n/|@:*()[\]]+(?::(?:\*|[^ \t\r\n/|@:*()[\]]+))?|[^ \t\r\n]/g;

const HINTS = {
  selector: 'a selector is made of child steps, as in "a/b | .//c", with no predicates, functions or other axes',
  field: 'a field is made of child steps and may end in an attribute, as in "a/@b", with no predicates or functions',
};

/** Its methods give undefined once a fault has been reported. */
class PathParser {
  private readonly tokens: RegExpExecArray[];
  private at: number = 0;

  constructor(
    private readonly xpath: SchemaXPath,
    private readonly role: 'selector' | 'field',
    private readonly report: ReportFault | undefined,
  ) {
    this.tokens = [...xpath.text.matchAll(TOKEN)];
  }

  parse(): IdentityPath[] | undefined {
    const paths: IdentityPath[] = [];
    do {
      const path = this.path();
      if (path === undefined) return undefined;
      paths.push(path);
    } while (this.take('|'));
    return this.at === this.tokens.length ? paths : this.unexpected();
  }

  private path(): IdentityPath | undefined {
    const isAnywhere = this.take('.', '//');
    const steps: NameTest[] = [];
    do {
      if (this.take('.')) continue;
      const isAttribute = this.role === 'field' && (this.take('@') || this.take('attribute', '::'));
      if (!isAttribute) this.take('child', '::');
      const test = this.nameTest(isAttribute ? '' : this.xpath.defaultNamespace);
      if (test === undefined) return undefined;
      if (isAttribute) return { isAnywhere, steps, attribute: test };
      steps.push(test);
    } while (this.take('/'));
    return { isAnywhere, steps, attribute: undefined };
  }

  private nameTest(defaultUri: string): NameTest | undefined {
    if (this.take('*')) return { uri: undefined, key: undefined };
    const parts = (this.tokens.at(this.at)?.[0] ?? '').split(':');
    const [local, prefix] = [parts[parts.length - 1], parts.at(-2)];
    if (!isNCName(parts[0]) || !(local === '*' || isNCName(local))) return this.unexpected();
    const uri = prefix === undefined ? defaultUri : this.xpath.namespaces.get(prefix);
    if (uri === undefined) return this.fail(`uses the prefix ${prefix}, which is not declared`);
    this.at++;
    return { uri, key: local === '*' ? undefined : nameKey(uri, local) };
  }

  private take(...texts: string[]): boolean {
    if (!texts.every((text, i) => this.tokens.at(this.at + i)?.[0] === text)) return false;
    this.at += texts.length;
    return true;
  }

  private unexpected(): undefined {
    const token = this.tokens.at(this.at);
    return this.fail(token ? `cannot have "${token[0]}" here` : 'ends where a step is expected', HINTS[this.role]);
  }

  private fail(problem: string, hint?: string): undefined {
    const { text, origin, site } = this.xpath;
    const token = this.tokens.at(this.at);
    this.report?.(
      this.role === 'selector' ? 'c-selector-xpath' : 'c-fields-xpaths',
      `the ${this.role} "${text}" ${problem}`,
      token ? new Span(origin, token.index, token.index + token[0].length) : site,
      hint,
    );
    return undefined;
  }
}
