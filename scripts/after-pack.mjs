// electron-builder packs the node_modules of the machine that it runs on. This gives the package its target's binaries.
import { existsSync, readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { installPackage, nativePackages } from './foreign-packages.mjs';
import { installHost32 } from './host32.mjs';

/** By the numbers of electron-builder's `Arch`. */
const processors = [['ia32'], ['x64'], ['arm'], ['arm64'], ['x64', 'arm64']];

/** @param {import('electron-builder').AfterPackContext} context */
export default function afterPack({ appOutDir, arch, electronPlatformName: system, packager }) {
  const resources = packager.getResourcesDir(appOutDir);
  const unpacked = path.join(resources, 'app.asar.unpacked', 'node_modules');
  const targets = processors[arch] ?? [];
  for (const entry of nativePackages()) {
    const packed = path.join(unpacked, entry.name);
    const suits = entry.os.includes(system) && targets.some((cpu) => entry.cpu.includes(cpu));
    if (!suits) rmSync(packed, { recursive: true, force: true });
    // The archive's index is closed, but Node also looks in the node_modules beside it.
    else if (!existsSync(packed) && !entry.name.endsWith('-musl')) installPackage(entry, resources);
  }
  // The optional `odbc` package is compiled where it is installed. Without its binary, that binding says so.
  const odbc = path.join(unpacked, 'odbc');
  if ((system !== process.platform || !targets.includes(process.arch)) && existsSync(odbc)) {
    for (const name of readdirSync(odbc)
      .filter((other) => other.startsWith('build'))
      .concat('lib/bindings'))
      rmSync(path.join(odbc, name), { recursive: true, force: true });
  }
  if (system === 'win32' && !targets.includes('ia32')) installHost32(path.join(resources, 'host32'));
}
