// Builds, validates and casts documents and queries; none of it needs a database.
const mongoose = require('mongoose');
const show = require('./show.cjs');

const child = new mongoose.Schema({ n: { type: Number, min: 1 } }, { _id: false });
const schema = new mongoose.Schema(
  {
    name: { type: String, required: true, trim: true, enum: ['a', 'b'], index: true },
    tags: [String],
    nested: { on: { type: Boolean, default: false }, when: Date },
    children: [child],
    single: child,
    map: { type: Map, of: Number },
  },
  { _id: false, toJSON: { virtuals: true }, timestamps: false },
);
schema.virtual('label').get(function () {
  return `#${this.name}`;
});
const Item = mongoose.model('Item', schema);
const Special = Item.discriminator('Special', new mongoose.Schema({ extra: Number }, { _id: false }));
const DATA = [
  { name: ' a ', tags: [1], nested: { when: 0 }, map: { x: '1' } },
  { children: [{ n: 0 }], single: { n: 'x' } },
  {},
];
for (const Model of [Item, Special]) {
  for (const data of DATA) {
    const document = new Model(data).set('nested.on', 'true');
    show(() => [JSON.stringify(document), document.modifiedPaths(), document.validateSync()?.message]);
    show(() => JSON.stringify(document.toObject({ minimize: false, flattenMaps: true })));
    show(() => JSON.stringify(Model.find(data).where('tags').in([2]).select('name').sort('-name').cast()));
    show(() => JSON.stringify(Model.updateOne({}, { $set: data }, { upsert: true }).getUpdate()));
  }
}
show(() => schema.indexes());
