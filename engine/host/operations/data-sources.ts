import type { HostContext } from '../context';
import {
  type ConfigScope,
  readInstalledDsn,
  registerDsn,
  removeInstalledDsn,
  runSetUpRoutine,
  type SetUpRequest,
  unixConfigFiles,
  writeInstalledValue,
} from '../odbc/installer';

interface Place {
  scope: ConfigScope;
  name: string;
}

export const operations = {
  unixConfigFiles,
  read: (_: HostContext, { scope, name }: Place) => readInstalledDsn(scope, name),
  setUp: (_: HostContext, request: SetUpRequest) => runSetUpRoutine(request),
  register: (_: HostContext, { scope, name, driver }: Place & { driver: string }) =>
    registerDsn(scope, name, driver),
  write: (_: HostContext, { scope, name, key, value }: Place & { key: string; value: string | null }) =>
    writeInstalledValue(scope, name, key, value),
  remove: (_: HostContext, { scope, name }: Place) => removeInstalledDsn(scope, name),
};
