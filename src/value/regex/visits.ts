const PAGE_BITS = 15;
const PAGE_MASK = (1 << PAGE_BITS) - 1;
/** Past this, no more visits are recorded. That costs time, but changes no result. */
const MOST_BYTES = 2 ** 28;

/** The positions at which each branching instruction has been tried: a row of bits for each, paged in on demand. */
export class Visits {
  private readonly rows: (Uint8Array | undefined)[][];
  private readonly pageBytes: number;
  private bytes: number = 0;

  constructor(rowCount: number, length: number) {
    this.rows = Array.from({ length: rowCount }, () => []);
    this.pageBytes = (Math.min(length, PAGE_MASK) >> 3) + 1;
  }

  /** Records a visit, and tells whether it is the first. */
  add(row: number, position: number): boolean {
    const page = this.rows[row][position >> PAGE_BITS] ?? this.allocate(row, position);
    if (page === undefined) return true;
    const index = (position & PAGE_MASK) >> 3;
    const before = page[index];
    return (page[index] = before | (1 << (position & 7))) !== before;
  }

  /** Forgets those on the way of a match, which did not fail. */
  forget(firstRow: number, rowsEnd: number, from: number, to: number): void {
    for (let row = firstRow; row < rowsEnd; row++) {
      for (let position = from; position <= to; position++) {
        const page = this.rows[row][position >> PAGE_BITS];
        if (page === undefined) position |= PAGE_MASK;
        else page[(position & PAGE_MASK) >> 3] &= ~(1 << (position & 7));
      }
    }
  }

  private allocate(row: number, position: number): Uint8Array | undefined {
    if (this.bytes >= MOST_BYTES) return undefined;
    this.bytes += this.pageBytes;
    return (this.rows[row][position >> PAGE_BITS] = new Uint8Array(this.pageBytes));
  }
}
