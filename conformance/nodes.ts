import { compileXPath, type XmlNode } from '../src/node/index.js';

function step(path: string): (origin: XmlNode) => XmlNode[] {
  const compiled = compileXPath(path);
  return (context) => compiled.evaluate({ context }).toJS() as XmlNode[];
}

export const childNodes = step('node()');
export const childElements = step('*');
export const descendantElements = step('descendant::*');
export const attributesOf = step('@*');
