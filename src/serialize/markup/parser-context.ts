import { htmlTraits, Trait } from './html-names.js';
import type { Tags } from './tags.js';

/** The elements whose content an HTML parser may take for text, up to their end tag. */
const HOLDS_TEXT = /^(script|style|title|textarea|xmp|iframe|noembed|noframes|noscript)$/;
/** The elements of SVG and MathML whose content is HTML again. */
const INTEGRATION_POINT = /^(foreignobject|desc|title|mi|mo|mn|ms|mtext|annotation-xml)$/;
/** In JavaScript, a keyword cannot hold an escape. */
const KEYWORD = /(?:this|new|typeof|void|delete|await|async|function|class|super|import|null|true|false)\b/y;

/** A "<" that begins a tag or a comment, where an HTML parser reads markup. */
export const OPENS_MARKUP = /<(?=[a-z/!?])/gi;

/** What the open elements mean to a parser. */
interface Level {
  readonly outer: Level | undefined;
  readonly depth: number;
  /** Within SVG or MathML, where script and style are ordinary elements. */
  readonly isForeign: boolean;
  /** Whether a parser may not take the start tag of a script or style for the start of code. */
  readonly isDoubtful: boolean;
  /** The open elements that hold text, each name once. */
  readonly holders: readonly string[];
}

/**
 * Follows what an HTML parser would make of the tags so far (HTML §13.2.5, §13.2.6), in order to tell which text could
 * become markup. Such a parser goes by names as they are written, and knows nothing of namespaces. Where its state
 * depends on how it mends bad nesting, text is made safe for every state.
 */
export class ParserContext {
  private level: Level = { outer: undefined, depth: 0, isForeign: false, isDoubtful: false, holders: [] };
  /** A frameset, or a template of columns, makes a parser ignore start tags from then on. */
  private ignoresTags: boolean = false;
  /** Whether the end tag of an element within the open script or style may have closed it. */
  private mayHaveEnded: boolean = false;
  /** After "<!--" in a script, "<script" would hide the script's end tag. */
  private followsCommentStart: boolean = false;

  get isForeign(): boolean {
    return this.level.isForeign;
  }

  /** Whether nothing that is open changes how content is written. */
  get isPlain(): boolean {
    return this.level.outer === undefined && !this.ignoresTags;
  }

  /** Whether a parser is certain to be reading a script or a style sheet. */
  get isInCode(): boolean {
    const { holders, isDoubtful } = this.level;
    return !isDoubtful && !this.ignoresTags && !this.mayHaveEnded && holdsCode(holders);
  }

  /** After a start tag. The element is the last of `depth` open ones. */
  enter(open: readonly Tags[], depth: number): void {
    if ((htmlTraits(open[depth - 1]) & Trait.SteersParser) !== 0) this.steer(open, depth);
  }

  /** Before the end tag of the last of `depth` open elements. */
  leave(depth: number): void {
    if (depth === this.level.depth) this.level = this.level.outer as Level;
  }

  /** Takes note of something that is written unescaped. */
  note(markup: string): void {
    this.followsCommentStart ||= markup.includes('<!--');
  }

  /** Rewrites the "<" of any tag that would end an open element that holds text, or keep one from ending. */
  guardTags(text: string, rewrite: (next: string, index: number) => string): string {
    const { holders } = this.level;
    if (holders.length === 0 || !text.includes('<')) return text;
    this.note(text);
    const hidesEnd = this.followsCommentStart && holders.includes('script');
    return text.replace(/<(\/?)([a-z]+)/gi, (tag, slash: string, name: string, index: number) => {
      const isHarmful = slash
        ? holders.some((one) => name.toLowerCase().startsWith(one))
        : hidesEnd && /^script$/i.test(name);
      return isHarmful ? rewrite(tag[1], index) + tag.slice(2) : tag;
    });
  }

  /** Makes unescaped text harmless, with the escapes of its own language, which keep its meaning. */
  guardCode(code: string, language: string): string {
    const rewrite = (next: string, index: number): string => {
      if (next === '/') return '<\\/';
      const hex = next.charCodeAt(0).toString(16);
      if (language === 'style') return `<\\0000${hex}`;
      KEYWORD.lastIndex = index + 1;
      return KEYWORD.test(code) ? `< ${next}` : `<\\u00${hex}`;
    };
    if (this.isInCode) return this.guardTags(code, rewrite);
    return code.replace(/<([a-z/!?])/gi, (_, next: string, index: number) => rewrite(next, index));
  }

  /** The content of a comment, or of what a parser takes for one. Within a script or style, it is code. */
  guardComment(text: string): string {
    const { holders } = this.level;
    if (!holdsCode(holders)) return this.guardTags(text, () => '<\\/');
    this.followsCommentStart = true;
    return this.guardCode(text, holders.includes('script') ? 'script' : 'style');
  }

  private steer(open: readonly Tags[], depth: number): void {
    const outer = this.level;
    const name = open[depth - 1].name.lexical.toLowerCase();
    if (name === 'frameset' || name === 'col') {
      this.ignoresTags ||= name === 'frameset' || (depth > 1 && /^template$/i.test(open[depth - 2].name.lexical));
      return;
    }
    const isRoot = name === 'svg' || name === 'math';
    const holdsText = HOLDS_TEXT.test(name);
    if (holdsCode(outer.holders)) this.mayHaveEnded ||= holdsText;
    else this.mayHaveEnded = this.followsCommentStart = false;
    this.level = {
      outer,
      depth,
      isForeign: isRoot || (outer.isForeign && !INTEGRATION_POINT.test(name)),
      isDoubtful: outer.isDoubtful || isRoot || name === 'select',
      holders: holdsText && !outer.holders.includes(name) ? [...outer.holders, name] : outer.holders,
    };
  }
}

function holdsCode(holders: readonly string[]): boolean {
  return holders.includes('script') || holders.includes('style');
}

/** Whether a parser would take all that follows an empty-element tag of this name for its content. */
export function needsEndTag(tags: Tags): boolean {
  return (htmlTraits(tags) & Trait.SteersParser) !== 0 && HOLDS_TEXT.test(tags.name.lexical.toLowerCase());
}
