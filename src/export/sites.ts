import { cached } from '../base/cached.js';
import type { Location, Origin, Site } from '../base/location.js';
import { XNode } from '../tree/node.js';
import type { Codec } from './graph/vocabulary.js';

/** Five numbers for each location, of which the first and the last are positions in the texts. */
export type Locations = readonly [numbers: readonly number[], texts: readonly (string | null)[]];

/** Saves a site, or the origin of an expression, as its location in a table. */
export class Sites implements Codec<Site | Origin> {
  private readonly numbers: number[] = [];
  private readonly texts = new Map<string | null, number>();
  private loaded: Locations | undefined = undefined;

  /** @param load gives the table that was saved. It is called when a message first needs a place. */
  constructor(private readonly load?: () => Locations) {}

  owns(value: object): value is Site | Origin {
    return ('locate' in value && !(value instanceof XNode)) || 'locateSpan' in value;
  }

  parts(site: Site | Origin): readonly unknown[] {
    const location = 'locate' in site ? site.locate() : site.locateSpan(0, 1);
    if (location === undefined) return [];
    const { uri, line, column, length = 0, lineText } = location;
    return [this.numbers.push(this.text(uri), line, column, length, this.text(lineText)) - 5];
  }

  make(parts: readonly number[]): Site {
    return new SavedSite(this, parts[0]);
  }

  /** The table of the sites that have been saved. */
  get saved(): Locations {
    return [this.numbers, [...this.texts.keys()]];
  }

  locationAt(at: number): Location | undefined {
    const [numbers, texts] = (this.loaded ??= this.load?.() ?? this.saved);
    const [uri, line, column, length, lineText] = numbers.slice(at, at + 5);
    return {
      uri: texts[uri] ?? undefined,
      line,
      column,
      length: length || undefined,
      lineText: texts[lineText] ?? undefined,
    };
  }

  private text(text: string | null = null): number {
    return cached(this.texts, text, () => this.texts.size);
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
