import type { Host } from '../../expr/core/runtime.js';
import { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import { quote } from '../../value/describe.js';
import type { ValueConstraint } from '../components/declarations.js';
import type { SimpleType } from '../components/simple-type.js';
import { isEqualValue } from '../datatypes/equality.js';
import { checkValue, Invalid, parseValue, type ValueContext } from '../datatypes/parse.js';
import type { ActualValue } from './assessment.js';
import type { Episode } from './episode.js';
import type { Frame } from './frame.js';

/** Validates the text of attributes and of simple content. */
export class ValueChecker implements ValueContext {
  namespaces: NamespaceMap = NamespaceMap.EMPTY;
  readonly host: Host | undefined;

  constructor(private readonly episode: Episode) {
    this.host = episode.options.host;
  }

  isNotation(name: QName): boolean {
    return this.episode.schema.notations.has(name.key);
  }

  isUnparsedEntity(name: string): boolean {
    const { options, locator } = this.episode;
    return options.checksIds === false || options.checksEntities === false || locator.isUnparsedEntity(name);
  }

  parse(type: SimpleType, text: string, namespaces: NamespaceMap): ActualValue | Invalid {
    this.namespaces = namespaces;
    return parseValue(type, text, this);
  }

  /**
   * Checks the value of an attribute or, without one, the content of an element. Gives the actual value if it is valid
   * and anyone needs it.
   * @param isWanted true where it may hold IDs, or the caller needs it
   * @param text undefined where the value constraint supplies it
   */
  assess(
    frame: Frame,
    attribute: QName | undefined,
    type: SimpleType,
    isWanted: boolean,
    text: string | undefined,
    constraint: ValueConstraint | undefined,
  ): ActualValue | undefined {
    const isDefault = text === undefined;
    const isFixed = !isDefault && constraint !== undefined && constraint.variety === 'fixed';
    this.namespaces = isDefault ? (constraint as ValueConstraint).namespaces : frame.namespaces;
    text ??= (constraint as ValueConstraint).lexical;
    const needsValue = isWanted || isFixed || frame.wantsValues || (isDefault && frame.listeners.length > 0);
    const value = needsValue ? parseValue(type, text, this) : checkValue(type, text, this);
    if (value === undefined) return undefined;
    if (value instanceof Invalid) {
      if (isWanted) this.episode.ids?.excuse(text);
      return this.reportInvalid(frame, attribute, value, isDefault);
    }
    if (isFixed) {
      const fixed = this.parse(type, constraint.lexical, constraint.namespaces);
      if (fixed instanceof Invalid || !isEqualValue(value, fixed)) {
        reportNotFixed(this.episode, frame, attribute, text, constraint);
      }
    }
    if (isWanted) this.episode.ids?.add(value, frame, attribute);
    return value;
  }

  private reportInvalid(frame: Frame, attribute: QName | undefined, fault: Invalid, isDefault: boolean): undefined {
    const message = `in ${isDefault ? 'the default of ' : ''}${subject(frame, attribute)}, ${fault.message}`;
    this.episode.report(fault.rule, message, frame.valuePlace(attribute), fault.hint);
    return undefined;
  }
}

export function reportNotFixed(
  { report }: Episode,
  frame: Frame,
  attribute: QName | undefined,
  text: string,
  { lexical }: ValueConstraint,
): void {
  let rule = frame.plan?.simpleType === undefined ? 'cvc-elt.5.2.2.2.1' : 'cvc-elt.5.2.2.2.2';
  if (attribute !== undefined) {
    rule = frame.plan?.attributes.get(attribute.key)?.use.valueConstraint === undefined ? 'cvc-attribute.4' : 'cvc-au';
  }
  const message = `${subject(frame, attribute)} is ${quote(text)}, but its value is fixed as ${quote(lexical)}`;
  report(rule, message, frame.valuePlace(attribute));
}

function subject({ name }: Frame, attribute: QName | undefined): string {
  return attribute === undefined ? `<${name.lexical}>` : `the attribute ${attribute.lexical}`;
}
