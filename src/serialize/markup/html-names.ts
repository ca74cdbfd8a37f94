import { MATHML_NS, SVG_NS, XHTML_NS } from '../../base/namespaces.js';
import type { QName } from '../../tree/qname.js';
import type { Tags } from './tags.js';

/** What HTML says of a name, as an element or as an attribute. An element that is not a block is inline. */
export enum Trait {
  NoNamespace = 1,
  Xhtml = 2,
  /** The root of an SVG or MathML island, which stands in a line of text. */
  Island = 4,
  Empty4 = 8,
  Void5 = 16,
  Block4 = 32,
  Block5 = 64,
  Formatted = 128,
  RawText = 256,
  Head = 512,
  Meta = 1024,
  Phrasing = 2048,
  BooleanAttribute = 4096,
  UriAttribute = 8192,
  /** Changes how an HTML parser reads what follows. It goes by the name as written, in any namespace. */
  SteersParser = 16384,
}

const ALWAYS_EMPTY = 'area base br col embed hr img input link meta param';
const ALWAYS_BLOCK =
  'address area base blockquote body caption center col colgroup dd dir div dl dt fieldset form frame frameset h1 h2 ' +
  'h3 h4 h5 h6 head hr html isindex legend li link menu meta noframes noscript ol optgroup option p param pre style ' +
  'table tbody td tfoot th thead title tr ul';

/** The elements on which an attribute holds a URI (Serialization 3.1, appendix D). */
const URI_ATTRIBUTES: Record<string, string> = {
  action: 'form',
  archive: 'object',
  background: 'body',
  cite: 'blockquote del ins q',
  classid: 'object',
  codebase: 'applet object',
  data: 'object',
  datasrc: 'button div input object select span table textarea',
  for: 'script',
  formaction: 'button input',
  href: 'a area base link',
  icon: 'command',
  longdesc: 'frame iframe img',
  manifest: 'html',
  name: 'a',
  poster: 'video',
  profile: 'head',
  src: 'audio embed frame iframe img input script source track video',
  usemap: 'img input object',
  value: 'input',
};

let traitsByName: Map<string, number> | undefined;

function tabulate(): Map<string, number> {
  const table = new Map<string, number>();
  const add = (trait: Trait, names: string): void => {
    for (const name of names.split(' ')) table.set(name, (table.get(name) ?? 0) | trait);
  };
  add(Trait.Empty4, `${ALWAYS_EMPTY} basefont frame isindex`);
  add(Trait.Void5, `${ALWAYS_EMPTY} keygen source track wbr`);
  add(Trait.Block4, ALWAYS_BLOCK);
  add(Trait.Block5, `${ALWAYS_BLOCK} article aside details dialog figcaption figure footer header hgroup main nav`);
  add(Trait.Block5, 'section source summary track');
  add(Trait.Formatted, 'pre script style textarea title');
  add(Trait.RawText, 'script style');
  add(Trait.Head, 'head');
  add(Trait.Meta, 'meta');
  add(
    Trait.Phrasing,
    'a abbr acronym applet audio b basefont bdi bdo big br button canvas cite code command data datalist del dfn em ' +
      'embed font i iframe img input ins kbd keygen label map mark meter object output picture progress q rb rp rt ' +
      'rtc ruby s samp script select small span strike strong sub sup template textarea time tt u var video wbr',
  );
  add(
    Trait.BooleanAttribute,
    'allowfullscreen async autofocus autoplay checked compact controls declare default defer disabled formnovalidate ' +
      'hidden inert ismap itemscope loop multiple muted nohref nomodule noresize noshade novalidate nowrap open ' +
      'playsinline readonly required reversed scoped seamless selected typemustmatch',
  );
  add(
    Trait.SteersParser,
    'script style title textarea xmp iframe noembed noframes noscript select frameset col svg math foreignobject ' +
      'desc mi mo mn ms mtext annotation-xml',
  );
  add(Trait.UriAttribute, Object.keys(URI_ATTRIBUTES).join(' '));
  return table;
}

/** The Trait bits of a name. Those of HTML are set only for a name in no namespace or in that of XHTML. */
export function htmlTraits(tags: Tags): number {
  return tags.traits >= 0 ? tags.traits : (tags.traits = lookUp(tags.name));
}

function lookUp({ prefix, uri, local }: QName): number {
  const traits = ((traitsByName ??= tabulate()).get(local.toLowerCase()) ?? 0) & (prefix ? ~Trait.SteersParser : ~0);
  if (uri === '' || uri === XHTML_NS) return traits | (uri === '' ? Trait.NoNamespace : Trait.Xhtml);
  const isIsland = (uri === SVG_NS && local === 'svg') || (uri === MATHML_NS && local === 'math');
  return (traits & Trait.SteersParser) | (isIsland ? Trait.Island : 0);
}

/** For an attribute that has Trait.UriAttribute. */
export function holdsUri(element: string, attribute: string): boolean {
  return ` ${URI_ATTRIBUTES[attribute.toLowerCase()]} `.includes(` ${element.toLowerCase()} `);
}

/** One version of HTML or XHTML: which elements are its own, and which of those have no content. */
export class Dialect {
  readonly voids: Trait;
  private readonly namespaces: number;

  constructor(
    readonly isXhtml: boolean,
    readonly isHtml5: boolean,
  ) {
    this.voids = isHtml5 ? Trait.Void5 : Trait.Empty4;
    this.namespaces = (isXhtml ? Trait.Xhtml : Trait.NoNamespace) | (isHtml5 ? Trait.Xhtml | Trait.NoNamespace : 0);
  }

  /** The traits of an element, or 0 if it is not an HTML element here. */
  traitsOf(tags: Tags): number {
    const traits = htmlTraits(tags);
    if ((traits & this.namespaces) === 0) return 0;
    return this.isXhtml && (traits & (Trait.Xhtml | Trait.Block5 | Trait.Phrasing)) === 0 ? 0 : traits;
  }
}
