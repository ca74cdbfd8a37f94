import type { IToken } from 'chevrotain';
import { normalizeSpace } from '../../base/characters.js';
import type { Origin } from '../../base/location.js';
import { XMLNS_NS, XS_NS } from '../../base/namespaces.js';
import { ParseState } from '../../syntax/build/parse-state.js';
import { QName } from '../../tree/qname.js';
import type { QueryContext } from '../context.js';
import { TextToken } from '../lexing/tokens.js';

/** What the parse of one part of a module knows. */
export class QueryState extends ParseState {
  declare context: QueryContext;

  constructor(context: QueryContext, origin: Origin) {
    super(context, origin, false);
  }

  override resolve(token: IToken, defaultUri: string): QName {
    const name = this.expand(token, defaultUri);
    // Without a schema, only this type tells a constructed element, which is an xs:anyType, from a parsed one.
    if (name.local === 'untyped' && name.uri === XS_NS) this.context.module.observeTypes();
    return name;
  }

  private expand(token: IToken, defaultUri: string): QName {
    if (!(token instanceof TextToken)) return super.resolve(token, defaultUri);
    // A reference may have put a brace into the URI.
    const { payload } = token;
    const close = payload.lastIndexOf('}');
    const uri = normalizeSpace(payload.slice(2, close));
    if (uri === XMLNS_NS) this.fail('XQST0070', `no name may be in the namespace ${uri}`, this.spanOf(token));
    return new QName('', uri, payload.slice(close + 1));
  }
}
