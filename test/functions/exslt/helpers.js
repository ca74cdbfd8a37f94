import { XPathContext } from '../../../src/api/xpath-context.js';
import { Deadline } from '../../../src/base/deadline.js';
import { DEFAULT_LIMITS } from '../../../src/base/limits.js';
import { SourceText } from '../../../src/base/location.js';
import { allocateSlots } from '../../../src/expr/core/binding.js';
import { Context } from '../../../src/expr/core/context.js';
import { Runtime } from '../../../src/expr/core/runtime.js';
import { analyze } from '../../../src/expr/optimizer/compile.js';
import { RewriteLog } from '../../../src/expr/optimizer/rewrite-log.js';
import { EXSLT_FUNCTIONS } from '../../../src/functions/exslt/index.js';
import { CRYPTO_FUNCTIONS } from '../../../src/functions/exslt/crypto.js';
import { REGEXP_FUNCTIONS } from '../../../src/functions/exslt/regexp.js';
import { combineLibraries, DeclaredFunctions } from '../../../src/functions/library.js';
import { parseXPath } from '../../../src/syntax/parse.js';
import { xpath1StringOf } from '../../../src/value/conversions.js';
import { toItems } from '../../../src/value/sequence.js';
import { ANY_ITEM } from '../../../src/value/types/item-type.js';
import { parseDocument } from '../../../src/xml/parse.js';

const namespaces = {
  re: 'http://exslt.org/regular-expressions',
  crypto: 'http://exslt.org/crypto',
  math: 'http://exslt.org/math',
  set: 'http://exslt.org/sets',
  str: 'http://exslt.org/strings',
  date: 'http://exslt.org/dates-and-times',
};
const DOCUMENT = parseDocument('<r><a>1</a><a>3</a><b>3.0</b><b>1</b><c>x</c></r>', { limits: DEFAULT_LIMITS });
const HOST = {
  limits: DEFAULT_LIMITS,
  deadline: new Deadline(DEFAULT_LIMITS),
  now: Date.UTC(2024, 1, 29, 23, 30, 0, 250),
  implicitTimezone: 60,
  perform: (effect) => effect(),
};

/** The result of an XPath 1.0 expression that may call EXSLT, with a bar between items. */
export function exslt(expression) {
  const context = new XPathContext({ namespaces, compatibility: 'xslt1' }, DEFAULT_LIMITS);
  context.functions = combineLibraries(
    context.functions,
    new DeclaredFunctions(() => [...EXSLT_FUNCTIONS, ...CRYPTO_FUNCTIONS, ...REGEXP_FUNCTIONS]),
  );
  const log = new RewriteLog({ warn: () => {}, defersTypeErrors: false, records: false });
  const body = analyze(parseXPath(expression, context, new SourceText(expression)), log, ANY_ITEM, { optimize: true });
  const start = Context.start(new Runtime(HOST), allocateSlots(body, 0), DOCUMENT);
  return toItems(body.value()(start)).map(xpath1StringOf).join('|');
}
