import type { ReactNode } from 'react';
import type { Bits } from '../../../shared/sources/bits';
import { attributeValue } from '../../../shared/sources/connection-string';
import type { InstalledSources, ListedDsn } from '../../../shared/sources/data-source';
import { Checkbox, Field, Select } from '../../kit/ui';
import { sourceOf, type Draft } from './draft';
import type { DraftProps } from './SourceFields';

const bitsOptions = [
  { value: '', label: 'Automatic: 64-bit if there is one' },
  { value: '64', label: '64-bit' },
  { value: '32', label: '32-bit' },
];

/** Whether the name that the draft gives stands for two things. */
function hasBothWidths(draft: Draft, { dataSources, driverBits = {} }: InstalledSources): boolean {
  const source = sourceOf(draft);
  const isNamed = (name: string, wanted = ''): boolean => name.toLowerCase() === wanted.toLowerCase();
  const dsns = dataSources.filter(({ name }) => isNamed(name, attributeValue(source, 'DSN') ?? source));
  const driver = Object.keys(driverBits).find((name) => isNamed(name, attributeValue(source, 'Driver')));
  // A user DSN serves every width that its driver has.
  const widthsOf = (dsn: ListedDsn): (Bits | undefined)[] =>
    (dsn.scope === 'user' && driverBits[dsn.driver]) || [dsn.bits];
  return new Set(driver ? driverBits[driver] : dsns.flatMap(widthsOf)).size > 1;
}

/** The choices that only Windows has. */
export function WindowsFields({
  draft,
  change,
  installed,
}: DraftProps & { installed?: InstalledSources }): ReactNode {
  const showsBits = draft.bits !== undefined || (installed && hasBothWidths(draft, installed));
  const showsDialog = installed?.hasDriverDialogs && draft.kind !== 'file';
  if (!showsBits && !showsDialog) return null;
  return (
    <div className="connection-fields">
      {showsBits && (
        <Field label="Bitness">
          <Select
            value={String(draft.bits ?? '')}
            options={bitsOptions}
            onChange={(bits) => change({ bits: bits ? (Number(bits) as Bits) : undefined })}
          />
        </Field>
      )}
      {showsDialog && (
        <div className="connection-wide">
          <Checkbox
            label="Let the driver ask in its own dialog"
            title="For a sign-on, an expired password or another setting that the login lacks."
            checked={draft.driverDialog}
            onChange={(driverDialog) => change({ driverDialog })}
          />
        </div>
      )}
    </div>
  );
}
