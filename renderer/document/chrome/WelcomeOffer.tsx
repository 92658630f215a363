import type { ReactNode } from 'react';
import { service } from '../../kit/service';
import { useRequest } from '../../kit/service/use-request';
import { Button, showError } from '../../kit/ui';
import { CommandButton } from '../../shell/commands';
import { openDocumentOn } from '../connect/connect';
import { ColourDot } from './ColourDot';

const MAX_LISTED = 6;

const loadKnown = (): ReturnType<typeof service.documents.knownConnections> =>
  service.documents.knownConnections();

/** The sample database for a newcomer, and afterwards the connections used last. */
export function WelcomeOffer(): ReactNode {
  const known = useRequest(loadKnown).value;
  if (!known) return null;
  if (known.length === 0) {
    return (
      <div className="sample-offer row">
        <p className="grow">
          <strong>New here?</strong> Try a small SQLite database, with a query ready to run.
        </p>
        <CommandButton kind="primary" command="help.sample" />
      </div>
    );
  }
  return (
    <div className="welcome-starts" role="group" aria-label="Recent connections">
      {known.slice(0, MAX_LISTED).map(({ profile }) => (
        <Button
          key={profile.id}
          kind="quiet"
          className="welcome-connection"
          onClick={() => void openDocumentOn(profile).catch(showError)}
        >
          <ColourDot colour={profile.colour} />
          {profile.name}
          <span className="grow truncate muted">{profile.source !== profile.name && profile.source}</span>
        </Button>
      ))}
    </div>
  );
}
