import { expect, test } from 'vitest';
import { typedMigrator } from '../property/typed/migrator.js';

test('a cast to number keys is only made where it is true', async () => {
  const migrate = typedMigrator();
  const castFor = async (type) => {
    const code = `export function f(o: ${type}) { for (const k in o) if (Object.hasOwn(o, k)) void o[k]; }`;
    return (await migrate(code)).output.includes('`${number}`');
  };
  for (const type of ['string[]', '[1, 2]', '{ [index: number]: string }'])
    expect(await castFor(type), type).toBe(true);
  for (const type of ['{ [index: number]: string; top: string }', 'RegExpMatchArray'])
    expect(await castFor(type), type).toBe(false);
});
