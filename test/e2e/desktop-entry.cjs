// Playwright reaches Electron through this function, which an Electron older than 32 lacks.
if (!('getBuiltinModule' in process)) Object.assign(process, { getBuiltinModule: require });
// The server needs these two, which came after Node 18.15. Nothing listens to Fastify's traces.
URL.canParse ??= (text) => {
  try {
    return Boolean(new URL(text));
  } catch {
    return false;
  }
};
const diagnostics = require('node:diagnostics_channel');
if (!('tracingChannel' in diagnostics))
  Object.assign(diagnostics, { tracingChannel: () => ({ hasSubscribers: false }) });
module.exports = require('../../out/main/desktop.cjs');
