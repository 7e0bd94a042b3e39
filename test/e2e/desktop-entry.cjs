// Playwright reaches Electron through this function, which an Electron older than 32 lacks.
if (!('getBuiltinModule' in process)) Object.assign(process, { getBuiltinModule: require });
module.exports = require('../../out/main/desktop.cjs');
