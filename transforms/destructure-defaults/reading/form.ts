import type { ts } from '../../../src/base/compiler.cjs';
import type { Reading, Value } from './reading.js';

/** A variable that is declared with a hand-written default, or is given one just after. */
export interface Form extends Reading {
  declaration: ts.VariableDeclaration;
  /** The later statement that belongs to the default, and goes with it. */
  statement?: ts.Statement;
}

/** An element of a pattern that a later statement gives a default. */
export interface ElementForm extends Pick<Reading, 'replacesNull' | 'obstacle'> {
  element: ts.BindingElement;
  statement: ts.Statement;
  value: Value;
}
