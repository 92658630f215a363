import { ensureDisplay } from './display';
import { describeElectron, electronForTests } from './electron-binary';
import { startServers } from './servers';

export default async function setUp(): Promise<() => Promise<void>> {
  console.log(describeElectron(electronForTests()));
  // Each Node process of the tests would read these certificates.
  delete process.env.NODE_EXTRA_CA_CERTS;
  const [stopDisplay, stopServers] = await Promise.all([ensureDisplay(), startServers()]);
  return async () => {
    stopDisplay();
    await stopServers();
  };
}
