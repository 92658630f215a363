import { useEffect, useState } from 'react';
import { type ErrorData, toErrorData } from '../../shared/errors';

interface Loaded<T> {
  value?: T;
  error?: ErrorData;
}

/** The outcome of the latest `load`, which must be stable. The one before stays on show until then. */
export function useLoaded<T>(load: () => Promise<T>): Loaded<T> {
  const [loaded, setLoaded] = useState<Loaded<T>>({});
  useEffect(() => {
    let isWanted = true;
    load().then(
      (value) => isWanted && setLoaded({ value }),
      (error: unknown) => isWanted && setLoaded({ error: toErrorData(error) }),
    );
    return () => void (isWanted = false);
  }, [load]);
  return loaded;
}
