import { AtomicItemType, type ItemType } from '../../value/types/item-type.js';
import type { Expression } from './expression.js';
import { Dependency, Effect } from './properties.js';

/** What a routine does itself, and what it calls. */
export interface Doings {
  readonly effects: number;
  readonly callees: Iterable<Routine>;
}

/** A node of the call graph: a function, a template, an attribute set or a mode. */
export abstract class Routine {
  private doings: Doings | undefined = undefined;
  private summary: number | undefined = undefined;

  /** The expressions that a call evaluates. Undefined where they are not known, so that it may do anything. */
  protected abstract bodies(): readonly Expression[] | undefined;

  /** What a call does besides those. */
  protected besides(): Doings {
    return { effects: Effect.None, callees: [] };
  }

  /** The Effect bits of a call, with all that it calls in turn. */
  get effects(): number {
    return this.summary ?? this.summarize();
  }

  /** The least fixpoint over what can be reached from here. An external effect ends the search, as nothing is worse. */
  private summarize(): number {
    const callers = new Map<Routine, Routine | undefined>([[this, undefined]]);
    const found = new Map<Routine, number>();
    for (const routine of callers.keys()) {
      const effects = routine.summary ?? routine.surveyed().effects;
      if (effects & Effect.External) {
        for (let on: Routine | undefined = routine; on !== undefined; on = callers.get(on)) on.summary = Effect.Any;
        return Effect.Any;
      }
      found.set(routine, effects);
      if (routine.summary !== undefined) continue;
      for (const callee of routine.surveyed().callees) if (!callers.has(callee)) callers.set(callee, routine);
    }
    const open = [...found.keys()].filter(({ summary }) => summary === undefined).reverse();
    for (let hasGrown = true; hasGrown;) {
      hasGrown = false;
      for (const routine of open) {
        let effects = found.get(routine) as number;
        for (const callee of routine.surveyed().callees) effects |= found.get(callee) as number;
        hasGrown ||= effects !== found.get(routine);
        found.set(routine, effects);
      }
    }
    for (const routine of open) routine.summary = found.get(routine);
    return found.get(this) as number;
  }

  private surveyed(): Doings {
    if (this.doings !== undefined) return this.doings;
    const bodies = this.bodies();
    const besides = this.besides();
    const callees = new Set(besides.callees);
    let effects = bodies === undefined ? Effect.Any : besides.effects;
    for (const pending = [...(bodies ?? [])]; pending.length > 0 && !(effects & Effect.External);) {
      const expression = pending.pop() as Expression;
      const { callee } = expression;
      if (callee === undefined) effects |= expression.ownEffects();
      else callees.add(callee);
      const operands = expression.operands();
      for (let i = 0; i < operands.length; i++) pending.push(operands[i].expression);
    }
    return (this.doings = { effects, callees });
  }
}

/** The Dependency bits that a call of a routine has by its effects, given the type of its result. */
export function dependenciesOfCall(callee: Routine | undefined, result: ItemType): number {
  const effects = callee?.effects ?? Effect.Any;
  const hidesNodes = result instanceof AtomicItemType && !(effects & Effect.RevealsIdentity);
  return effects & (hidesNodes ? Dependency.External : Dependency.Effects);
}
