// A database driver that is loaded and never used.
module.exports = { types: {}, verbose: () => module.exports };
