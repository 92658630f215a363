// A 64-bit process cannot hand descriptors to a 32-bit one, so that host connects to a named pipe instead.
// Anyone can list such pipes. The host proves who it is with a secret, and hears nothing before that.

/** Holds `HostPipes` as JSON. */
export const PIPES_VARIABLE = 'ODBCWB_HOST_PIPES';

export interface HostPipes {
  path: string;
  /** What the host sends first on each of its two connections. Both have `SECRET_LENGTH` characters. */
  messages: string;
  control: string;
}

export const SECRET_LENGTH = 48;

/** In a host. Programs that a driver starts do not inherit the secrets. */
export function takeHostPipes(): HostPipes | undefined {
  const text = process.env[PIPES_VARIABLE];
  delete process.env[PIPES_VARIABLE];
  return text ? (JSON.parse(text) as HostPipes) : undefined;
}
