import type { ValueKind } from '../../../../shared/values/types';

const plainInteger = /^(0|-?[1-9]\d{0,18})$/;
const anyFloat = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
/** At most 15 digits, and written just as a double of that value prints. */
const shortDecimal = /^(?=.{3,16}$)-?(0(?!\.0000)|[1-9]\d*)\.\d*[1-9]$/;

/** A parameter's text as a C integer or double, where nothing of it is lost that way. */
export function nativeNumber(text: string, kind: ValueKind): bigint | number | undefined {
  if (kind === 'float' && /^-?Infinity$/.test(text)) return Number(text);
  if (kind === 'float')
    return anyFloat.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;
  if (!plainInteger.test(text)) return shortDecimal.test(text) ? Number(text) : undefined;
  const integer = BigInt(text);
  return BigInt.asIntN(64, integer) === integer ? integer : undefined;
}
