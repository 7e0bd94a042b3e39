// Playwright reaches Electron through this function, which an Electron older than 32 lacks.
process.getBuiltinModule ??= require;
module.exports = require('../../out/main/desktop.cjs');
