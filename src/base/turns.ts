/** The milliseconds for which promises that are settled already may keep timers and signals from being heard. */
const TURN = 10;

/** Lets a long chain of promises give way to the event loop. */
export class Turns {
  private end: number = Date.now() + TURN;

  get isOver(): boolean {
    return Date.now() >= this.end;
  }

  async next(): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    this.end = Date.now() + TURN;
  }
}
