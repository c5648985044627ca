// Generates SQL in three dialects. An empty module stands in for the drivers, as nothing connects.
const Sequelize = require('sequelize');
const show = require('./show.cjs');

const { Op, INTEGER, STRING, ENUM, BOOLEAN } = Sequelize;
for (const dialect of ['postgres', 'mysql', 'sqlite']) {
  const database = new Sequelize({
    dialect,
    dialectModulePath: `${__dirname}/driver.cjs`,
    operatorsAliases: false,
  });
  const options = { timestamps: false, indexes: [{ fields: ['name'] }] };
  const User = database.define(
    'user',
    { name: { type: STRING, unique: true }, kind: ENUM('a', 'b'), on: { type: BOOLEAN, defaultValue: true } },
    options,
  );
  const Task = database.define('task', { size: { type: INTEGER, allowNull: false } }, { timestamps: false });
  User.hasMany(Task);
  Task.belongsTo(User);
  const sql = database.getQueryInterface().QueryGenerator;
  for (const model of [User, Task]) {
    const { tableName, rawAttributes } = model;
    const values = model.build({ name: 'x', size: 2, kind: null }).get({ plain: true });
    show(() => values);
    show(() =>
      sql.createTableQuery(tableName, sql.attributesToSQL(rawAttributes, { context: 'createTable' }), {}),
    );
    show(() => sql.insertQuery(tableName, values, rawAttributes, {}));
    show(() => sql.bulkInsertQuery(tableName, [values, { id: 3 }], {}, rawAttributes));
    show(() => sql.updateQuery(tableName, values, { id: { [Op.gt]: 1 } }, {}, rawAttributes));
    show(() =>
      sql.selectQuery(tableName, { where: { [Op.or]: [{ id: 1 }, { id: [2, 3] }] }, limit: 2 }, model),
    );
    show(() => sql.addIndexQuery(tableName, ['id'], { unique: true }, tableName));
  }
}
