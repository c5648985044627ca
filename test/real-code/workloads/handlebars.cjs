// Compiles and renders templates, on contexts with inherited keys and with none.
const Handlebars = require('handlebars');
const show = require('./show.cjs');

Handlebars.registerHelper({ pairs: ({ hash }) => JSON.stringify(hash) });
Handlebars.registerPartial({ row: '<li>{{@key}}={{this}}</li>' });
const TEMPLATES = [
  '{{#each this}}{{> row}}{{else}}empty{{/each}}',
  '{{#with a as |b|}}{{b.c}} {{lookup ../this "d"}}{{/with}}',
  '{{pairs x=a y=1}} {{#if d}}{{{d}}}{{/if}} {{toString}}',
  '{{#*inline "p"}}[{{d}}]{{/inline}}{{#> p}}x{{/p}}',
];
const CONTEXTS = [
  { a: { c: 1 }, d: '<b>' },
  Object.assign(Object.create({ up: 1 }), { d: 0 }),
  [1, 2],
  {},
  null,
];
for (const template of TEMPLATES) {
  show(() => Handlebars.precompile(template, { knownHelpers: { pairs: true } }));
  for (const context of CONTEXTS) show(() => Handlebars.compile(template)(context));
}
