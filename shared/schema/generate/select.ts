import { dialects } from '../../dialects';
import { driverOf, type Origin } from '../../dialects/drivers';

/** Asks the source for the first rows only, where it has a way. The reader must still stop by itself. */
export function selectFirst(list: string, table: string, rows: number, { dialect, driver }: Origin): string {
  return (driverOf(driver).firstRows ?? dialects[dialect].write.firstRows)({ list, table }, rows);
}
