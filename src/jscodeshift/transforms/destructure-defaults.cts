import adapt = require('../adapter.cjs');

export = adapt('destructure-defaults');
