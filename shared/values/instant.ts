import { daysSince1970, parseTemporal, secondOfDay } from './temporal';

const twoDigits = (number: number): string => String(number).padStart(2, '0');

/** How far an offset such as `-03:30` or `Z` is ahead of UTC. */
export function offsetSeconds(zone: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = (zone.match(/\d\d/g) ?? []).map(Number);
  return (zone.startsWith('-') ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
}

/** The time in UTC, without an offset. Undefined for text that is no day of the calendar with an offset. */
export function inUtc(text: string): string | undefined {
  const { date, time, zone } = parseTemporal(text) ?? {};
  if (!date || !zone) return undefined;
  // Whole seconds are exact in a Date.
  const moment = new Date((daysSince1970(date) * 86_400 + secondOfDay(time) - offsetSeconds(zone)) * 1000);
  return moment.toISOString().replace(/T(.*)\..*/, ' $1') + (time?.fraction ? `.${time.fraction}` : '');
}

/** With an offset of hours and minutes, the one form that every database with instants reads. */
export function withFullOffset(text: string): string {
  const zone = parseTemporal(text)?.zone;
  if (!zone) return text;
  const minutes = Math.abs(offsetSeconds(zone)) / 60;
  if (!Number.isInteger(minutes)) return `${inUtc(text)}+00:00`;
  const offset = `${zone.startsWith('-') ? '-' : '+'}${twoDigits(Math.floor(minutes / 60))}:${twoDigits(minutes % 60)}`;
  return text.slice(0, -zone.length).trimEnd().replace('T', ' ') + offset;
}
