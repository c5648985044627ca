import { contains } from '../analysis/syntax/nodes.js';
import { compareText, remember } from '../base/collections.js';
import { ts } from '../base/compiler.cjs';

const { ObjectFlags, SymbolFlags, TypeFlags } = ts;

/** One level of a type. Two types, even of two programs, are the same if their labels and their parts are. */
export interface Shape {
  label: string;
  parts: readonly ts.Type[];
}

/** Takes types apart. A type that is declared outside `scope`, which holds all that changed, goes by its name. */
export class Shapes {
  readonly of = remember((type: ts.Type) => this.#takeApart(type));

  constructor(
    readonly checker: ts.TypeChecker,
    private readonly scope: ts.Node,
  ) {}

  /** A union lists its members as the checker happened to meet them, so they are sorted. */
  partsOf(type: ts.Type): readonly ts.Type[] {
    const { parts } = this.of(type);
    if (!type.isUnion()) return parts;
    const sketch = remember((member: ts.Type) => this.#sketch(member, 3));
    return parts.toSorted(
      (a, b) => compareText(this.of(a).label, this.of(b).label) || compareText(sketch(a), sketch(b)),
    );
  }

  /** What a call gives: its result, and what that says about an argument. */
  ofResult(signature: ts.Signature): Shape {
    const predicate = this.checker.getTypePredicateOfSignature(signature);
    const parts = [signature.getReturnType(), ...(predicate?.type ? [predicate.type] : [])];
    return { label: predicate ? `is ${predicate.kind} ${predicate.parameterIndex}` : 'result', parts };
  }

  isInScope({ declarations = [] }: ts.Symbol): boolean {
    const tree = this.scope.getSourceFile();
    return declarations.some((node) => node.getSourceFile() === tree && contains(this.scope, node));
  }

  #sketch(type: ts.Type, depth: number): string {
    const { label, parts } = this.of(type);
    const sketches = depth > 0 ? parts.map((part) => this.#sketch(part, depth - 1)) : [];
    return `${label}(${(type.isUnion() ? sketches.sort() : sketches).join()})`;
  }

  #takeApart(type: ts.Type): Shape {
    if (type.isUnionOrIntersection()) return { label: type.isUnion() ? '|' : '&', parts: type.types };
    if (type.aliasSymbol && !this.isInScope(type.aliasSymbol))
      return { label: nameOf(type.aliasSymbol), parts: type.aliasTypeArguments ?? [] };
    if (type.flags & TypeFlags.Object) return this.#ofObject(type as ts.ObjectType);
    return { label: this.#spell(type), parts: [] };
  }

  #spell(type: ts.Type): string {
    if (type.flags & TypeFlags.Any) return 'any';
    if (!type.isLiteral()) return this.checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
    // A variable that is given a fresh literal gets the wider type.
    const freshness = type.freshType === type ? 'fresh' : 'regular';
    return `${freshness} ${type.symbol ? nameOf(type.symbol) : ''} ${JSON.stringify(type.value)}`;
  }

  #ofObject(type: ts.ObjectType): Shape {
    if (type.objectFlags & ObjectFlags.Reference) {
      const { target } = type as ts.TypeReference;
      const count = target.typeParameters?.length ?? 0;
      const typeArguments = this.checker.getTypeArguments(type as ts.TypeReference).slice(0, count);
      if (this.checker.isTupleType(type)) {
        const { readonly, elementFlags } = target as ts.TupleType;
        return { label: `tuple ${readonly} ${elementFlags.join()}`, parts: typeArguments };
      }
      if (target !== type) return { label: nameOf(target.symbol), parts: [target, ...typeArguments] };
    }
    const symbol = type.getSymbol();
    const isInstance = type.isClassOrInterface();
    const isNamed =
      isInstance || !!(symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Enum | SymbolFlags.Module));
    const name = symbol && isNamed ? `${isInstance ? 'instance' : 'typeof'} ${nameOf(symbol)}` : 'object';
    if (symbol && isNamed && !this.isInScope(symbol)) return { label: name, parts: [] };
    const properties = type
      .getProperties()
      .filter((property) => !isPrivateName(property) && (!isInstance || this.isInScope(property)));
    return joined([
      { label: name, parts: type.getBaseTypes() ?? [] },
      ...properties
        .map((property) => this.#ofProperty(property))
        .sort((a, b) => compareText(a.label, b.label)),
      ...type.getCallSignatures().map((signature) => this.#ofSignature('call', signature)),
      ...type.getConstructSignatures().map((signature) => this.#ofSignature('new', signature)),
      ...this.checker
        .getIndexInfosOfType(type)
        .map((index) => ({ label: `index ${index.isReadonly}`, parts: [index.keyType, index.type] })),
    ]);
  }

  #ofProperty(property: ts.Symbol): Shape {
    // The inner name of a symbol-keyed member holds a number that differs between programs.
    const name = property.name.replace(/^(__@.*)@\d+$/, '$1');
    const { valueDeclaration } = property;
    const modifiers = valueDeclaration ? ts.getCombinedModifierFlags(valueDeclaration) : 0;
    return {
      label: `${JSON.stringify(name)} ${property.flags & SymbolFlags.Optional} ${modifiers & ts.ModifierFlags.Readonly}`,
      parts: [this.checker.getTypeOfSymbol(property)],
    };
  }

  #ofSignature(kind: string, signature: ts.Signature): Shape {
    const parameters = signature.parameters.map((parameter) => {
      const node = parameter.valueDeclaration;
      const isOptional = !!node && ts.isParameter(node) && this.checker.isOptionalParameter(node);
      return {
        label: isOptional ? 'optional' : 'required',
        parts: [this.checker.getTypeOfSymbol(parameter)],
      };
    });
    return joined([{ label: kind, parts: [] }, ...parameters, this.ofResult(signature)]);
  }
}

function joined(shapes: readonly Shape[]): Shape {
  return {
    label: shapes.map(({ label, parts }) => `${label}/${parts.length}`).join(),
    parts: shapes.flatMap(({ parts }) => parts),
  };
}

function nameOf({ name, declarations }: ts.Symbol): string {
  return `${name} in ${declarations?.[0]?.getSourceFile().fileName}`;
}

function isPrivateName({ valueDeclaration }: ts.Symbol): boolean {
  const name = ts.getNameOfDeclaration(valueDeclaration);
  return !!name && ts.isPrivateIdentifier(name);
}
