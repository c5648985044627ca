import type * as t from '@babel/types';
import { append } from '../../base/collections.js';
import { callListMethod, invoke, isClosure, spreadItems } from './known-calls.js';
import { type Fields, isRecord, oneOf, setField, spreadInto, Unknown, valueAt } from './values.js';

/** Variables by name. An inner scope has the outer one as its prototype. */
export type Variables = Fields;

/** Far more than any real config takes. It ends lists that double on every line. */
const MAX_STEPS = 200_000;

/**
 * Works out the literals that a config is made of. None of its code is run: a value is built only from the syntax
 * below, and everything else is an Unknown.
 */
export class Evaluator {
  /** What each object literal and each call has given so far. */
  readonly results = new Map<t.Node, unknown[]>();
  readonly #running = new Set<t.Node>();
  #steps = 0;
  /** Whether the current statement is under a condition that is not known. */
  #isUncertain = false;

  value(node: t.Node | null | undefined, scope: Variables): unknown {
    this.spend(1);
    switch (node?.type) {
      case undefined:
        return undefined;
      case 'NullLiteral':
        return null;
      case 'StringLiteral':
      case 'NumericLiteral':
      case 'BooleanLiteral':
        return node.value;
      case 'TemplateLiteral':
        return this.#text(
          node.quasis.flatMap(({ value, tail }, index) =>
            tail ? [value.cooked] : [value.cooked, this.value(node.expressions[index], scope)],
          ),
        );
      case 'Identifier':
        return node.name in scope ? scope[node.name] : new Unknown({ module: node.name });
      case 'MetaProperty':
        return scope['import.meta'];
      case 'ArrayExpression':
        return this.#list(node.elements, scope);
      case 'ObjectExpression':
        return this.#keep(node, this.#object(node, scope));
      case 'MemberExpression':
      case 'OptionalMemberExpression':
        return this.#member(this.value(node.object, scope), this.#key(node.property, node.computed, scope));
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
      case 'TSNonNullExpression':
      case 'TSTypeAssertion':
        return this.value(node.expression, scope);
      case 'AwaitExpression':
        return this.value(node.argument, scope);
      case 'UnaryExpression':
        return this.#unary(node, scope);
      case 'BinaryExpression':
        return node.operator === '+' ? this.#sum(node, scope) : new Unknown();
      case 'ConditionalExpression':
        return oneOf(this.#branches(node, scope, (branch) => this.value(branch, scope)));
      case 'LogicalExpression':
        return this.#logical(node, scope);
      case 'AssignmentExpression':
        return this.#assign(
          node.left,
          node.operator === '=' ? this.value(node.right, scope) : new Unknown(),
          scope,
        );
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
      case 'FunctionDeclaration':
        return (...args: unknown[]) => this.#enter(node, args, scope);
      case 'CallExpression':
      case 'NewExpression':
        return this.#keep(node, this.#call(node.callee, this.#list(node.arguments, scope), scope));
      default:
        return new Unknown();
    }
  }

  /** Follows statements, and adds what they may return to `results`. True if they are certain to return. */
  follow(statements: readonly t.Node[], scope: Variables, results: unknown[] = []): boolean {
    for (const node of statements)
      if (node.type === 'FunctionDeclaration' && node.id) scope[node.id.name] = this.value(node, scope);
    return statements.some((node) => this.#statement(node, scope, results));
  }

  spend(steps: number): void {
    this.#steps += steps;
    if (this.#steps > MAX_STEPS) throw new Error('it is too complex to read without running it');
  }

  #keep(node: t.Node, value: unknown): unknown {
    append(this.results, node, value);
    return value;
  }

  #statement(node: t.Node, scope: Variables, results: unknown[]): boolean {
    switch (node.type) {
      case 'ReturnStatement':
        results.push(this.value(node.argument, scope));
        return true;
      case 'BlockStatement':
        return this.follow(node.body, Object.create(scope) as Variables, results);
      case 'IfStatement':
        return this.#branches(
          node,
          scope,
          (branch) => !!branch && this.#statement(branch, scope, results),
        ).every(Boolean);
      case 'SwitchStatement':
        for (const { consequent } of node.cases) this.#maybe(() => this.follow(consequent, scope, results));
        return false;
      case 'TryStatement':
        return this.#statement(node.block, scope, results);
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations) this.#bind(id, this.value(init, scope), scope);
        return false;
      case 'ExpressionStatement':
        this.value(node.expression, scope);
        return false;
      default:
        return false;
    }
  }

  /** Takes the branch that a known test picks, or else both. */
  #branches<T>(
    { test, consequent, alternate }: t.IfStatement | t.ConditionalExpression,
    scope: Variables,
    take: (branch: t.Node | null | undefined) => T,
  ): T[] {
    const value = this.value(test, scope);
    if (value instanceof Unknown) return this.#maybe(() => [take(consequent), take(alternate)]);
    return [take(value ? consequent : alternate)];
  }

  #maybe<T>(follow: () => T): T {
    const wasUncertain = this.#isUncertain;
    this.#isUncertain = true;
    const result = follow();
    this.#isUncertain = wasUncertain;
    return result;
  }

  #logical({ left, operator, right }: t.LogicalExpression, scope: Variables): unknown {
    const first = this.value(left, scope);
    const second = (): unknown => this.value(right, scope);
    if (first instanceof Unknown) return oneOf([operator === '&&' ? false : first, this.#maybe(second)]);
    if (operator === '&&') return first && second();
    return operator === '||' ? first || second() : (first ?? second());
  }

  #unary({ operator, argument }: t.UnaryExpression, scope: Variables): unknown {
    const value = this.value(argument, scope);
    if (operator === '-' && typeof value === 'number') return -value;
    return operator === '!' && !(value instanceof Unknown) ? !value : new Unknown();
  }

  #sum({ left, right }: t.BinaryExpression, scope: Variables): unknown {
    const parts = [this.value(left, scope), this.value(right, scope)];
    return parts.some((part) => typeof part === 'string') ? this.#text(parts) : new Unknown();
  }

  #text(parts: unknown[]): unknown {
    if (!parts.every((part) => typeof part === 'string' || typeof part === 'number')) return new Unknown();
    const text = parts.join('');
    this.spend(text.length);
    return text;
  }

  #list(nodes: readonly (t.Node | null)[], scope: Variables): unknown[] {
    const items = nodes.flatMap((node) =>
      node?.type === 'SpreadElement'
        ? spreadItems(this.value(node.argument, scope))
        : [this.value(node, scope)],
    );
    this.spend(items.length);
    return items;
  }

  #object({ properties }: t.ObjectExpression, scope: Variables): Fields {
    const fields: Fields = {};
    for (const node of properties) {
      if (node.type === 'SpreadElement') spreadInto(fields, this.value(node.argument, scope));
      else {
        const key = this.#key(node.key, node.computed, scope);
        const value = node.type === 'ObjectProperty' ? this.value(node.value, scope) : new Unknown();
        if (key === undefined) spreadInto(fields, new Unknown());
        else setField(fields, key, value);
      }
    }
    return fields;
  }

  #key(node: t.Node, isComputed: boolean, scope: Variables): string | undefined {
    const key = !isComputed && node.type === 'Identifier' ? node.name : this.#text([this.value(node, scope)]);
    return typeof key === 'string' ? key : undefined;
  }

  #member(owner: unknown, key: string | undefined): unknown {
    if (isClosure(owner)) return new Unknown({ module: owner.name, name: key });
    if (key === undefined && isRecord(owner)) return oneOf(Object.values(owner)) ?? new Unknown();
    return key === undefined || typeof owner !== 'object' ? new Unknown() : valueAt(owner, key);
  }

  #bind(pattern: t.Node, value: unknown, scope: Variables): void {
    if (pattern.type === 'Identifier') setField(scope, pattern.name, value);
    else if (pattern.type === 'AssignmentPattern')
      this.#bind(pattern.left, value === undefined ? this.value(pattern.right, scope) : value, scope);
    else if (pattern.type === 'ObjectPattern')
      for (const node of pattern.properties)
        if (node.type === 'ObjectProperty')
          this.#bind(node.value, this.#member(value, this.#key(node.key, node.computed, scope)), scope);
  }

  #assign(target: t.Node, value: unknown, scope: Variables): unknown {
    const [owner, key] = this.#placeOf(target, scope);
    if (isRecord(owner) && key !== undefined)
      setField(owner, key, this.#isUncertain ? oneOf([valueAt(owner, key), value]) : value);
    return value;
  }

  #placeOf(target: t.Node, scope: Variables): [owner?: unknown, key?: string] {
    if (target.type === 'MemberExpression')
      return [this.value(target.object, scope), this.#key(target.property, target.computed, scope)];
    if (target.type !== 'Identifier' || !(target.name in scope)) return [];
    if (Object.hasOwn(scope, target.name)) return [scope, target.name];
    return this.#placeOf(target, Object.getPrototypeOf(scope) as Variables);
  }

  #call(callee: t.Node, args: unknown[], scope: Variables): unknown {
    if (callee.type !== 'MemberExpression') return invoke(this.value(callee, scope), args);
    const [owner, key] = this.#placeOf(callee, scope);
    if (!Array.isArray(owner)) return invoke(this.#member(owner, key), args);
    if (key === 'push' || key === 'unshift')
      return owner[key](...args.map((arg) => (this.#isUncertain ? oneOf([arg, undefined]) : arg)));
    const result = callListMethod(owner, key ?? '', args);
    if (Array.isArray(result)) this.spend(result.length);
    return result;
  }

  /** A function that calls itself is followed once. */
  #enter({ params, body }: t.Function, args: unknown[], outer: Variables): unknown {
    if (this.#running.has(body)) return new Unknown();
    this.#running.add(body);
    const scope = Object.create(outer) as Variables;
    params.forEach((param, index) => this.#bind(param, args[index], scope));
    const results: unknown[] = [];
    if (body.type === 'BlockStatement') this.follow(body.body, scope, results);
    else results.push(this.value(body, scope));
    this.#running.delete(body);
    return oneOf(results);
  }
}
