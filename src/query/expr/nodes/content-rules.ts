import { XPathError } from '../../../base/error.js';
import type { ContentRules } from '../../../expr/core/content-rules.js';
import { NamespaceMap } from '../../../tree/namespace-map.js';
import type { XNode } from '../../../tree/node.js';
import type { QName } from '../../../tree/qname.js';
import type { AttributeList } from '../../../tree/receiver.js';

const CODES: Readonly<Record<string, string>> = {
  XTDE0410: 'XQTY0024',
  XTDE0420: 'XPTY0004',
  XTDE0430: 'XQDY0102',
  XTDE0440: 'XQDY0102',
  XTDE0450: 'XQTY0105',
};

/** XQuery's rules for the content of one constructor (XQuery 3.1 §3.9.1.3, §3.9.4). */
export class QueryContentRules implements ContentRules {
  /**
   * @param active what the direct constructors around it declare
   * @param undeclaresDefault whether the nearest of them to declare a default namespace has `xmlns=""`
   */
  constructor(
    private readonly active: NamespaceMap,
    private readonly undeclaresDefault: boolean,
    readonly isNested: boolean,
  ) {}

  codeFor(code: string): string {
    return CODES[code] ?? code;
  }

  checkDuplicate(name: QName, element: QName): void {
    throw new XPathError('XQDY0025', `the element ${element.lexical} is given two attributes named ${name.toString()}`);
  }

  checkDetached(attribute: XNode): void {
    try {
      attribute.annotation?.checkDetachable?.(attribute);
    } catch (error) {
      throw inQueryWords(error);
    }
  }

  /** An element is made before it is given a parent, so what it inherits cannot change the prefix of an attribute. */
  outerNamespaces(inherited: NamespaceMap, name: QName, { count, names }: AttributeList): NamespaceMap {
    let outer = this.undeclaresDefault ? inherited.put('', '') : inherited;
    for (let i = count - 1; i >= 0; i--) {
      const { prefix, uri } = names[i];
      if (prefix !== '' && prefix !== name.prefix && inherited.get(prefix) !== undefined)
        outer = outer.put(prefix, uri);
    }
    return this.active.inherit(outer);
  }
}

/** A query's result becomes a document as it does for a serializer, whose error is the one for what has no place in it. */
class ResultRules extends QueryContentRules {
  override codeFor(): string {
    return 'SENR0001';
  }
}

export const RESULT_RULES: ContentRules = new ResultRules(NamespaceMap.EMPTY, false, false);

/** Rewords the error for a copy that would lose the namespaces of a QName. Any other is left as it is. */
export function inQueryWords(error: unknown): unknown {
  if (!(error instanceof XPathError) || error.code !== 'XTTE0950') return error;
  return new XPathError('XQTY0086', error.message, {
    hint: 'copy the element with its namespaces, or use "declare construction strip"',
  });
}
