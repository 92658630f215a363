/** Under the "C" locale of cron and of containers, drivers drop or mangle non-ASCII text. */
function unicodeLocale(): NodeJS.ProcessEnv {
  const { LC_ALL, LC_CTYPE, LANG } = process.env;
  if (process.platform === 'win32' || !/^(C|POSIX|)$/.test(LC_ALL || LC_CTYPE || LANG || '')) return {};
  return { [LC_ALL ? 'LC_ALL' : 'LC_CTYPE']: process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8' };
}

export function hostEnvironment(): NodeJS.ProcessEnv {
  return {
    ...process.env,
    ...unicodeLocale(),
    ELECTRON_RUN_AS_NODE: '1',
    ODBCWB_PASSWORD: undefined,
    // Node reads these certificates at every start, which doubles its time. Drivers bring their own TLS.
    NODE_EXTRA_CA_CERTS: undefined,
  };
}
