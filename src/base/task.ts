/** Ends a piece of work that must wait for something. No handler of errors catches it. */
export class Suspension {
  /** @param errand is run before the work goes on, and gets all else that it would have waited for */
  constructor(
    readonly until: PromiseLike<void>,
    readonly errand?: Task<unknown>,
  ) {}
}

/**
 * Work whose stack is on the heap. It yields another task to call it, and is resumed with the result or the error of
 * that. It yields a Suspension to wait.
 */
export type Task<T> = Generator<Task<unknown> | Suspension, T, never>;

/** Runs a task, with all that it calls, on a stack of its own. */
export class Driver<T> {
  private readonly stack: Task<unknown>[];

  /** @param endsAll whether an error need not pass through the tasks that are left */
  constructor(
    task: Task<T>,
    private readonly endsAll?: (error: unknown) => boolean,
  ) {
    this.stack = [task];
  }

  /** Goes on until the task ends or waits. */
  resume(): IteratorResult<Suspension, T> {
    const { stack } = this;
    let value: unknown;
    let hasFailed = false;
    for (let task = stack.at(-1); task !== undefined; task = stack.at(-1)) {
      try {
        const step: IteratorResult<unknown> = hasFailed ? task.throw(value) : task.next(value as never);
        [value, hasFailed] = [step.value, false];
        if (step.done === true) stack.pop();
        else if (value instanceof Suspension) return { value };
        else stack.push(value as Task<unknown>);
      } catch (error) {
        if (this.endsAll?.(error) === true) throw error;
        stack.pop();
        [value, hasFailed] = [error, true];
      }
    }
    if (hasFailed) throw value;
    return { value: value as T, done: true };
  }
}

/** Runs a task to its end. It is abandoned if it waits. */
export function complete<T>(task: Task<T>, endsAll?: (error: unknown) => boolean): T {
  const { value, done } = new Driver(task, endsAll).resume();
  if (done !== true) throw value;
  return value;
}

/** Does an action again after each wait, until it ends without one. */
export function* patiently<T>(action: () => T): Task<T> {
  for (;;) {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof Suspension)) throw error;
      yield error;
    }
  }
}
