import type { DriverClaims } from '../../../../shared/contract/inspect/claims';
import type { ProbeResult } from '../../../../shared/contract/inspect/probes';
import { claimsText, probeText } from '../../../../shared/contract/inspect/report-text';
import type { ConnectionState } from '../../../../shared/sources/connections/state';

export function connectionLabel({ profile, info }: ConnectionState): string {
  const kind = profile.binding === 'node-odbc' ? 'node-odbc, lossy' : info.dbmsName;
  return kind ? `${profile.name} (${kind})` : profile.name;
}

/** All that is known of each connection, in the words of the command line. */
export function inspectorText(
  sides: readonly ConnectionState[],
  claims: readonly DriverClaims[] | undefined,
  probes: readonly ProbeResult[][],
): string {
  return sides
    .map((side, at) => {
      const results = (probes[at] ?? []).map((result, index, all) => probeText(result, all[index - 1]));
      return `${connectionLabel(side)}\n\n${claims?.[at] ? claimsText(claims[at]) : ''}${results.join('')}`;
    })
    .join('\n');
}
