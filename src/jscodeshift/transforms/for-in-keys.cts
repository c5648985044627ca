import adapt = require('../adapter.cjs');

export = adapt('for-in-keys');
