import type { QName } from '../../../tree/qname.js';
import type { OpenContent } from '../../components/particles.js';
import type { Box } from './counts.js';
import type { Attribution, Cursor } from './cursor.js';
import type { Vocabulary } from './vocabulary.js';

/** XSD 1.1 §3.4.4.3: open content takes the children that have no path in the particle. */
export class OpenCursor implements Cursor {
  constructor(
    private readonly open: OpenContent,
    private readonly vocabulary: Vocabulary,
    /** Undefined once the suffix has begun. */
    private particle: Cursor | undefined,
  ) {}

  get place(): number {
    return this.particle?.place ?? -1;
  }

  get boxes(): readonly Box[] {
    return this.particle?.boxes ?? [[]];
  }

  get isComplete(): boolean {
    return this.particle?.isComplete ?? true;
  }

  next(name: QName): Attribution | undefined {
    const attribution = this.particle?.next(name);
    if (attribution !== undefined) return attribution;
    if (!this.isOpen || !this.vocabulary.matches(this.open.wildcard, name)) return undefined;
    if (this.open.mode === 'suffix') this.particle = undefined;
    return this.open.wildcard;
  }

  expected(): Attribution[] {
    return [...(this.particle?.expected() ?? []), ...(this.isOpen ? [this.open.wildcard] : [])];
  }

  required(): Attribution[] {
    return this.particle?.required() ?? [];
  }

  leapsTo(name: QName): Cursor[] {
    const leaps = (this.particle?.leapsTo(name) ?? []).map((particle) => this.with(particle));
    return this.vocabulary.matches(this.open.wildcard, name) ? [...leaps, this.with(undefined)] : leaps;
  }

  copy(): Cursor {
    return this.with(this.particle?.copy());
  }

  private get isOpen(): boolean {
    return this.open.mode === 'interleave' || this.isComplete;
  }

  private with(particle: Cursor | undefined): Cursor {
    return new OpenCursor(this.open, this.vocabulary, particle);
  }
}
