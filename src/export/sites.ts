import { cached } from '../base/cached.js';
import type { Location, Origin, Site } from '../base/location.js';
import { XNode } from '../tree/node.js';
import type { Codec } from './graph/vocabulary.js';

/** Five numbers for each location, of which the first and the last are positions in the texts. */
export type Locations = readonly [numbers: number[], texts: (string | null)[]];

/** The table is in pages, so that one message decodes little of it. */
const PAGE = 1024;

/** Saves a site, or the origin of an expression, as its location in a table. */
export class Sites implements Codec<Site | Origin> {
  readonly pages: Locations[] = [];
  private count: number = 0;
  /** The texts of the page that is being written. */
  private readonly texts = new Map<string | null, number>();

  /** @param load gives a page that was saved, when a message first needs a place in it */
  constructor(private readonly load?: (page: number) => Locations) {}

  owns(value: object): value is Site | Origin {
    return ('locate' in value && !(value instanceof XNode)) || 'locateSpan' in value;
  }

  parts(site: Site | Origin): readonly unknown[] {
    const location = 'locate' in site ? site.locate() : site.locateSpan(0, 1);
    if (location === undefined) return [];
    const { uri, line, column, length = 0, lineText } = location;
    if (this.count % PAGE === 0) {
      this.pages.push([[], []]);
      this.texts.clear();
    }
    const [numbers, texts] = this.pages[this.pages.length - 1];
    const text = (value: string | null = null): number => cached(this.texts, value, () => texts.push(value) - 1);
    numbers.push(text(uri), line, column, length, text(lineText));
    return [this.count++];
  }

  make(parts: readonly number[]): Site {
    return new SavedSite(this, parts[0]);
  }

  locationAt(at: number): Location | undefined {
    const [page, start] = [Math.floor(at / PAGE), (at % PAGE) * 5];
    const [numbers, texts] = (this.pages[page] ??= this.load?.(page) as Locations);
    const [uri, line, column, length, lineText] = numbers.slice(start, start + 5);
    return {
      uri: texts[uri] ?? undefined,
      line,
      column,
      length: length || undefined,
      lineText: texts[lineText] ?? undefined,
    };
  }
}

class SavedSite implements Site, Origin {
  constructor(
    private readonly sites: Sites,
    private readonly at: number | undefined,
  ) {}

  locate(): Location | undefined {
    return this.at === undefined ? undefined : this.sites.locationAt(this.at);
  }

  locateSpan(): Location | undefined {
    return this.locate();
  }
}

/** A node may serve as a site, and then its tree is not saved. */
export function asSite(site: unknown): unknown {
  return site instanceof XNode ? { locate: (): Location | undefined => site.locate() } : site;
}
