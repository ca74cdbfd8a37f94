import { Context } from '../../expr/core/context.js';
import type { Runtime } from '../../expr/core/runtime.js';
import { evaluateWhole } from '../../expr/forms.js';
import { type Derivation, StaticReference, StaticValue } from '../../instruct/components/static-value.js';
import { convertValue } from '../../value/coercion.js';
import { EMPTY, type Value } from '../../value/sequence.js';
import type { Codec, Vocabulary } from '../graph/vocabulary.js';

/** What the static expressions of a loaded stylesheet are evaluated with. */
export interface StaticSetting {
  runtime(): Runtime;
  parameter(key: string): Value | undefined;
}

/**
 * A function is no data, and a tree may have types, entities and places in a file. So a static value that has either
 * is saved as its derivation, and made again when it is first used.
 * @param savesValues whether to save the values themselves, where deriving them again might give others
 */
export function staticsVocabulary(setting: StaticSetting, savesValues: boolean): Partial<Vocabulary> {
  const codec: Codec<Omit<StaticValue, 'reference'>> = {
    owns: (value) => value instanceof StaticValue,
    parts: ({ value, derivation }) => (savesValues ? [value] : [undefined, derivation]),
    make([saved, derivation]) {
      let value: Value | undefined = saved;
      return {
        get runtime(): Runtime {
          return setting.runtime();
        },
        get value(): Value {
          return (value ??= derive(derivation, setting));
        },
      };
    },
  };
  return { classes: [StaticReference], codecs: [codec] };
}

function derive(derivation: Derivation, setting: StaticSetting): Value {
  if ('key' in derivation) {
    const { key, type } = derivation;
    return convertValue(setting.parameter(key) ?? EMPTY, type, () => `the value of $${key}`, 'XTTE0590');
  }
  return evaluateWhole(derivation.expression, Context.start(setting.runtime(), derivation.frameSize, undefined));
}
