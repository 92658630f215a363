export type Shell = 'posix' | 'cmd' | 'powershell';

/**
 * cmd and then the program's runtime each read the quotes. Doubling a quote suits both, also through
 * a .cmd shim. Only % acts inside quotes, so it stands outside them, where ^ protects it at the prompt.
 */
function quoteForCmd(argument: string): string {
  const quoted = (piece: string): string => `"${piece.replace(/\\+(?="|$)/g, '$&$&').replaceAll('"', '""')}"`;
  return (
    argument
      .split('%')
      .map((piece) => piece && quoted(piece))
      .join('^%') || '""'
  );
}

/** For cmd the argument must be one line. */
export function quoteArgument(argument: string, shell: Shell): string {
  if (/^(--)?[A-Za-z][\w-]*$/.test(argument)) return argument;
  if (shell === 'cmd') return quoteForCmd(argument);
  // PowerShell also ends a string at a typographic quote.
  if (shell === 'powershell') return `'${argument.replace(/['\u2018-\u201B]/g, '$&$&')}'`;
  // SQL is full of single quotes, and reads better between double ones where those leave it alone.
  if (argument.includes("'") && !/["$`\\!]/.test(argument)) return `"${argument}"`;
  return `'${argument.replaceAll("'", String.raw`'\''`)}'`;
}
