import { didYouMean } from '../../base/suggest.js';
import type { QName } from '../../tree/qname.js';
import { type Attribution, type Cursor, cursorKey } from './matching/cursor.js';
import { sampleOf } from './matching/samples.js';

/** These bound the work for each child, however many are wrong. */
const MOST_READINGS = 32;
const MOST_STRAYS = 4;
const MOST_AWAITED = 32;

/** One account of what the author meant by the children so far. */
interface Reading {
  readonly cursor: Cursor;
  /** Children that were refused. They may have come too early, and then count where they belong. */
  readonly strays: readonly QName[];
  /** What was required where the cursor leapt. It may yet come, too late, and is then no further fault. */
  readonly awaited: readonly Attribution[];
}

/**
 * Follows the children after one that was refused. That one may be extra, misspelt or misplaced, or one before it may
 * be missing. Only those after it can tell, so every reading is kept until a child contradicts it, and a child is
 * refused only if it contradicts them all.
 */
export class Recovery {
  private readings: Reading[];
  /** A child that was just refused though the model has its name. More of it are the same fault. */
  private surplus: { readonly name: QName; readonly attribution: Attribution } | undefined = undefined;

  constructor(cursor: Cursor) {
    this.readings = [{ cursor, strays: [], awaited: [] }];
  }

  get isComplete(): boolean {
    return this.readings.flatMap(withStraysPlaced).some(({ cursor }) => cursor.isComplete);
  }

  /** That of the likeliest reading. */
  get cursor(): Cursor {
    return this.readings[0].cursor;
  }

  next(name: QName): Attribution | undefined {
    let attribution: Attribution | undefined;
    const readings: Reading[] = [];
    for (const reading of this.readings.flatMap(withStraysPlaced)) {
      const taken = reading.cursor.next(name);
      const late = taken ?? reading.awaited.find((awaited) => sampleOf(awaited).key === name.key);
      if (late === undefined) continue;
      attribution ??= late;
      readings.push({ ...reading, awaited: reading.awaited.filter((awaited) => awaited !== late) });
    }
    if (attribution === undefined) return this.surplus?.name.key === name.key ? this.surplus.attribution : undefined;
    if (this.surplus?.name.key !== name.key) this.surplus = undefined;
    this.keep(readings);
    return attribution;
  }

  /** Goes on past a child that was refused. `attribution` is what the model has for its name elsewhere. */
  skip(name: QName, attribution: Attribution | undefined): void {
    const { cursor, strays, awaited } = this.readings[0];
    const lacking = [...cursor.required(), ...awaited].slice(0, MOST_AWAITED);
    const leaps = cursor.leapsTo(name).map((leap) => ({ cursor: leap, strays, awaited: lacking }));
    const extras = this.readings.map((reading) =>
      attribution === undefined ? reading : { ...reading, strays: [...reading.strays, name].slice(-MOST_STRAYS) },
    );
    const replacements = meantBy(name, cursor).flatMap((meant) => {
      const copy = cursor.copy();
      return copy.next(meant) === undefined ? [] : [{ cursor: copy, strays, awaited }];
    });
    this.keep([extras[0], ...leaps, ...replacements, ...extras.slice(1)]);
    this.surplus = attribution && { name, attribution };
  }

  private keep(readings: readonly Reading[]): void {
    const distinct = new Map<string, Reading>();
    for (const reading of readings) {
      const key = `${cursorKey(reading.cursor)} ${reading.strays.join()} ${reading.awaited.length}`;
      if (!distinct.has(key) && distinct.size < MOST_READINGS) distinct.set(key, reading);
    }
    this.readings = [...distinct.values()];
  }
}

/** A reading, and those in which its strays come now. */
function withStraysPlaced(reading: Reading): Reading[] {
  const readings = [reading];
  for (const stray of reading.strays) {
    const cursor = reading.cursor.copy();
    if (cursor.next(stray) === undefined) continue;
    const strays = reading.strays.toSpliced(reading.strays.indexOf(stray), 1);
    readings.push(...withStraysPlaced({ cursor, strays, awaited: reading.awaited }));
    break;
  }
  return readings;
}

/** The expected names that a refused one may stand for: those like it, or else any, the required first. */
function meantBy(name: QName, cursor: Cursor): QName[] {
  const names = [...new Set([...cursor.required(), ...cursor.expected()])].map(sampleOf);
  const alike = names.filter(({ local }) => local === name.local || didYouMean(name.local, [local]) !== undefined);
  return alike.length > 0 ? alike : names;
}
