import { METHOD } from '../analysis/own-checks/overrides.js';
import { receiverOf, twinIn, unwrap } from '../analysis/syntax/nodes.js';
import { ts } from '../base/compiler.cjs';
import type { Checked } from './diagnostics.js';

function membersOf(type: ts.Type): ts.Type[] {
  return type.isUnion() ? type.types : [type];
}

/** What a transform may ask about types. A type can be false, so no answer is a reason to allow a rewrite. */
export class TypeFacts {
  constructor(private readonly checked: () => Checked) {}

  /** The declaration that a call to `hasOwnProperty` resolves to, if that is not the built-in. */
  overrideOf(call: ts.CallExpression): ts.Node | undefined {
    const receiver = call.arguments.length === 1 ? receiverOf(call.expression, METHOD) : undefined;
    const twin = receiver && this.#twinOf(unwrap(receiver));
    if (!twin) return undefined;
    const checker = this.#checker();
    const type = checker.getApparentType(checker.getTypeAtLocation(twin).getNonNullableType());
    return membersOf(type)
      .flatMap((member) => checker.getPropertyOfType(member, METHOD)?.declarations ?? [])
      .find(({ parent }) => !ts.isInterfaceDeclaration(parent) || parent.name.text !== 'Object');
  }

  /** The type of a loop's key, if that is narrower than `string`. */
  narrowKeyType(loop: ts.ForInStatement): string | undefined {
    const twin = this.#twinOf(loop);
    if (!twin) return undefined;
    const checker = this.#checker();
    const key = ts.isVariableDeclarationList(twin.initializer)
      ? twin.initializer.declarations[0]!.name
      : twin.initializer;
    const symbol = checker.getSymbolAtLocation(key);
    const type = symbol ? checker.getTypeOfSymbol(symbol) : checker.getStringType();
    const text = checker.typeToString(
      type,
      twin,
      ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
    );
    if (checker.isTypeAssignableTo(checker.getStringType(), type) || /\bany\b/.test(text)) return undefined;
    return /^(?:keyof|typeof)\b|[|&?]/.test(text.replace(/<.*>/, '')) ? `(${text})` : text;
  }

  #checker(): ts.TypeChecker {
    return this.checked().program.getTypeChecker();
  }

  #twinOf<T extends ts.Node>(node: T): T | undefined {
    return twinIn<T>(this.checked().tree, node);
  }
}
