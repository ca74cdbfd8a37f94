/**
 * The context sizes of the loops that take their items as they are read. Such a loop cannot tell whether a template
 * that it calls will ask for last(), so its focus has a negative number that stands for a way to find out.
 */
export class LateSizes {
  private readonly counters = new Map<number, () => number>();
  private lastKey: number = 0;

  add(count: () => number): number {
    this.counters.set(--this.lastKey, count);
    return this.lastKey;
  }

  resolve(key: number): number {
    return (this.counters.get(key) as () => number)();
  }

  remove(key: number): void {
    this.counters.delete(key);
  }
}
