import { useState, type ReactNode } from 'react';
import type { StreamingOffer } from '../../../shared/dialects/drivers/driver';
import { CONNECTION_COLOURS } from '../../../shared/sources/connections/profile';
import { DRIVER_OPTIONS } from '../../../shared/sources/driver-options';
import { isDesktop, service } from '../../kit/service';
import { Checkbox, Field, Select, showError, TextInput } from '../../kit/ui';
import type { DraftProps } from './SourceFields';
import { defaultName, hasLogin, secretKeysOf } from './draft';

const bindings = [
  { value: 'direct', label: 'Direct ODBC calls (exact)' },
  { value: 'node-odbc', label: 'node-odbc (lossy)' },
] as const;

/** @param missing The origin's secrets that are not at hand; undefined where its password does not apply. */
export function LoginFields({
  draft,
  change,
  missing,
}: DraftProps & { missing: string[] | undefined }): ReactNode {
  const isKnown = (key: string): boolean =>
    !!missing && !missing.includes(key) && !!draft.origin?.profile.secretKeys.includes(key);
  const kept = draft.origin?.hasSavedPassword ? 'Kept in the keychain' : 'As typed before';
  return (
    <div className="connection-fields">
      {hasLogin(draft) && (
        <Field label="User">
          <TextInput value={draft.user} onChange={(user) => change({ user })} />
        </Field>
      )}
      {secretKeysOf(draft).map((key) => (
        <Field
          key={`${key} ${key === missing?.[0]}`}
          label={/^(pwd|password)$/i.test(key) ? 'Password' : key}
        >
          <TextInput
            type="password"
            autoFocus={key === missing?.[0] && !draft.secrets[key]}
            placeholder={isKnown(key) ? kept : ''}
            value={draft.secrets[key] ?? ''}
            onChange={(value) => change({ secrets: { ...draft.secrets, [key]: value } })}
          />
        </Field>
      ))}
    </div>
  );
}

function KeychainChoice({ draft, change }: DraftProps): ReactNode {
  const [hasKeychain, setHasKeychain] = useState(isDesktop);
  // Looking for the keychain may ask the user to unlock it, so that waits until it is wanted.
  const choose = async (isWanted: boolean): Promise<void> => {
    const isThere = !isWanted || (await service.documents.hasKeychain());
    setHasKeychain(isThere);
    change(isWanted && isThere ? { savePassword: true, save: true } : { savePassword: false });
  };
  return (
    <Checkbox
      label={
        hasKeychain
          ? 'Keep the password in the system keychain'
          : 'No system keychain: the password is not kept'
      }
      disabled={!hasKeychain}
      checked={draft.save && draft.savePassword}
      onChange={(isWanted) => void choose(isWanted).catch(showError)}
    />
  );
}

function Advanced({ draft, change }: DraftProps): ReactNode {
  // A binding that loses data is never out of sight.
  const [startsOpen] = useState(draft.binding !== 'direct' || draft.driverOptions !== '');
  return (
    <details className="connection-advanced" open={startsOpen}>
      <summary>Advanced</summary>
      <div className="connection-fields">
        <Field label="Login time-out (seconds)">
          <TextInput
            inputMode="numeric"
            value={draft.loginTimeout}
            onChange={(loginTimeout) => change({ loginTimeout })}
          />
        </Field>
        <Field
          label="Binding"
          hint={
            draft.binding === 'node-odbc' &&
            'Shows what a Node program gets. It rounds large numbers, and can lose rows, result sets and warnings.'
          }
        >
          <Select value={draft.binding} options={bindings} onChange={(binding) => change({ binding })} />
        </Field>
        <div className="connection-wide">
          <Field
            label="Driver options"
            hint={`They overrule what we find out about the driver: ${Object.keys(DRIVER_OPTIONS).join(', ')}.`}
          >
            <TextInput
              placeholder="text=narrow encoding=cp850"
              value={draft.driverOptions}
              onChange={(driverOptions) => change({ driverOptions })}
            />
          </Field>
        </div>
      </div>
    </details>
  );
}

export function OptionFields({ draft, change, offer }: DraftProps & { offer?: StreamingOffer }): ReactNode {
  return (
    <>
      <div className="connection-fields">
        <Field label="Name">
          <TextInput
            value={draft.name}
            maxLength={200}
            placeholder={defaultName(draft)}
            onChange={(name) => change({ name })}
          />
        </Field>
        <fieldset className="field connection-colours">
          <legend>Colour</legend>
          <div className="row">
            {CONNECTION_COLOURS.map((colour) => (
              <input
                key={colour}
                type="radio"
                name="colour"
                aria-label={colour}
                title={colour}
                data-colour={colour}
                checked={draft.colour === colour}
                onChange={() => change({ colour })}
              />
            ))}
          </div>
        </fieldset>
      </div>
      <div className="connection-fields">
        <Checkbox label="Save this connection" checked={draft.save} onChange={(save) => change({ save })} />
        <KeychainChoice draft={draft} change={change} />
        <Checkbox
          label="Read-only"
          title="Only statements that read are sent."
          checked={draft.readOnly}
          onChange={(readOnly) => change({ readOnly })}
        />
        <Checkbox
          label="Production"
          title="Autocommit starts off, and every write asks first."
          checked={draft.isProduction}
          onChange={(isProduction) =>
            change({ isProduction, ...(isProduction && { colour: 'red', save: true }) })
          }
        />
        {offer && (
          <div className="connection-wide">
            <Checkbox
              label="Stream large results"
              checked={draft.streams}
              onChange={(streams) => change({ streams })}
            />
            <p className="field-note">
              Adds <code>{offer.settings}</code>. {offer.effect}
            </p>
          </div>
        )}
      </div>
      <Advanced key={draft.origin?.profile.id} draft={draft} change={change} />
    </>
  );
}
