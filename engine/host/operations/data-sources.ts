import type { Attribute } from '../../../shared/sources/connection-string';
import type { HostContext } from '../context';
import {
  type ConfigScope,
  createInstalledDsn,
  readInstalledDsn,
  removeInstalledDsn,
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
  create: (
    _: HostContext,
    { scope, name, driver, attributes }: Place & { driver: string; attributes: Attribute[] },
  ) => createInstalledDsn(scope, name, driver, attributes),
  write: (_: HostContext, { scope, name, key, value }: Place & { key: string; value: string | null }) =>
    writeInstalledValue(scope, name, key, value),
  remove: (_: HostContext, { scope, name }: Place) => removeInstalledDsn(scope, name),
};
