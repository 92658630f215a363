/** The NTSTATUS codes with which Windows ends a process, as its event log and vendors' notes name them. */
const windowsFaults: Record<number, string> = {
  0x80000003: 'breakpoint',
  0xc0000005: 'access violation',
  0xc0000006: 'a mapped file could not be read',
  0xc0000008: 'invalid handle',
  0xc0000017: 'out of memory',
  0xc000001d: 'illegal instruction',
  0xc000007b: 'a DLL of the wrong bitness',
  0xc0000094: 'division by zero',
  0xc00000fd: 'stack overflow',
  0xc0000135: 'a DLL was not found',
  0xc0000139: 'a DLL lacks a function',
  0xc0000142: 'a DLL failed to start',
  0xc0000374: 'heap corruption',
  0xc0000409: 'stack buffer overrun, or abort',
  0xc0000417: 'invalid argument to the C library',
  0xc06d007e: 'a DLL was not found',
  0xe0434352: 'unhandled .NET exception',
  0xe06d7363: 'unhandled C++ exception',
};

function describeCode(code: number): string {
  const status = code >>> 0;
  if (status < 0x80000000) return `exit code ${code}`;
  return [`0x${status.toString(16).toUpperCase()}`, windowsFaults[status]].filter(Boolean).join(', ');
}

/** Completes "The connection's process …". */
export function describeExit(code: number | null, signal: NodeJS.Signals | null): string {
  if (signal === 'SIGKILL' || signal === 'SIGTERM') return `was killed (${signal})`;
  return `ended unexpectedly (${signal ?? describeCode(code ?? 0)}): the driver probably crashed`;
}
