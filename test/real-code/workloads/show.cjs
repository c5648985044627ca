const { inspect } = require('node:util');

/** Prints what a piece of work gives, or what it throws. */
module.exports = function show(work) {
  try {
    console.log(inspect(work(), { depth: 8, maxArrayLength: null, maxStringLength: null }));
  } catch (error) {
    console.log(`threw ${error.name}: ${error.message}`);
  }
};
