// Loaded into the app's process: sets its clock ahead by the milliseconds that the test writes to a file.
const { readFileSync } = require('node:fs');

const realNow = Date.now;
Date.now = () => realNow() + Number(readFileSync(process.env.CLOCK_OFFSET_FILE, 'utf8'));
