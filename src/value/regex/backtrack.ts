import { XPathError } from '../../base/error.js';

/** A gibibyte. */
const MOST_WORDS = 2 ** 28;
/** The most that V8 allocates on its heap, which is much the quicker. */
const FIRST_WORDS = 16;
const CHOICE_WORDS = 4;
const STRIDE_BITS = 8;
const STRIDE_MASK = (1 << STRIDE_BITS) - 1;
const ONE_MORE = 1 << STRIDE_BITS;
const MOST_SERIES = 2 ** 30;

function grown(words: Int32Array): Int32Array {
  if (words.length >= MOST_WORDS) {
    throw new XPathError('XPDY0130', 'a match of a regular expression has too many alternatives to keep in memory');
  }
  const larger = new Int32Array(words.length * 4);
  larger.set(words);
  return larger;
}

/** The registers of a match, and the choices to which it can go back, each with the registers as they were. */
export class Backtrack {
  readonly registers: number[];
  /** The choice that `pop` took off. */
  instruction: number = 0;
  position: number = 0;
  /** For a Run, the position at which it is shortest. */
  least: number = 0;
  /** Grows with each choice. */
  height: number = 0;
  private choices: Int32Array = new Int32Array(FIRST_WORDS);
  /** Pairs of a register and its earlier value. One pair for each register is enough between two choices. */
  private trail: Int32Array = new Int32Array(FIRST_WORDS);
  private trailHeight: number = 0;
  /** Where each register was last put on the trail. */
  private readonly trailed: number[];

  constructor(registerCount: number) {
    this.registers = new Array<number>(registerCount).fill(-1);
    this.trailed = this.registers.slice();
  }

  clear(): void {
    this.height = this.trailHeight = 0;
    this.registers.fill(-1);
  }

  push(instruction: number, position: number, least: number): void {
    if (this.height === this.choices.length) this.choices = grown(this.choices);
    const { choices, height } = this;
    choices[height] = instruction;
    choices[height + 1] = position;
    choices[height + 2] = least;
    choices[height + 3] = this.trailHeight;
    this.height += CHOICE_WORDS;
  }

  /**
   * A loop whose rounds are all of one length leaves a series of choices that differ by a stride, and these share an
   * entry. In place of `least`, it has their number less one and the stride, packed and negated.
   */
  pushSplit(instruction: number, position: number): void {
    const { choices } = this;
    const top = this.height - CHOICE_WORDS;
    const stride = position - choices[top + 1];
    const series = choices[top + 2] === 0 ? stride : -choices[top + 2];
    const isAlike = choices[top] === instruction && choices[top + 3] === this.trailHeight;
    if (isAlike && stride > 0 && (series & STRIDE_MASK) === stride && series < MOST_SERIES) {
      choices[top + 1] = position;
      choices[top + 2] = -(series + ONE_MORE);
    } else this.push(instruction, position, 0);
  }

  pop(): void {
    const { choices, trail, registers } = this;
    const height = (this.height -= CHOICE_WORDS);
    this.instruction = choices[height];
    this.position = choices[height + 1];
    this.least = choices[height + 2];
    if (this.least <= -ONE_MORE) {
      choices[height + 1] -= -this.least & STRIDE_MASK;
      choices[height + 2] += ONE_MORE;
      this.height += CHOICE_WORDS;
    }
    const floor = choices[height + 3];
    for (let at = this.trailHeight - 2; at >= floor; at -= 2) registers[trail[at]] = trail[at + 1];
    this.trailHeight = floor;
  }

  /** Goes back to the choice that was pushed at a height, and takes it off. */
  popTo(height: number): void {
    this.height = height + CHOICE_WORDS;
    this.pop();
  }

  /** There must be a choice. */
  set(register: number, value: number): void {
    const at = this.trailed[register];
    if (at < this.choices[this.height - 1] || at >= this.trailHeight || this.trail[at] !== register) {
      if (this.trailHeight === this.trail.length) this.trail = grown(this.trail);
      this.trailed[register] = this.trailHeight;
      this.trail[this.trailHeight++] = register;
      this.trail[this.trailHeight++] = this.registers[register];
    }
    this.registers[register] = value;
  }
}
