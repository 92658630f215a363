import type { HostContext } from '../context';
import { signOn } from '../odbc/sign-on';

export const operations = {
  allow: (_: HostContext, owner: string): void => void (signOn.owner = BigInt(owner)),
  completedSource: (): string => signOn.completedSource,
};
