#!/usr/bin/env node
'use strict';

const entry = require('node:path').join(__dirname, '..', 'dist', 'cli.js');
if (require('node:fs').existsSync(entry)) {
  require(entry);
} else {
  console.error('odbcwb: this copy is not built yet. Run "npm install" and "npm run build" in its folder.');
  process.exitCode = 1;
}
