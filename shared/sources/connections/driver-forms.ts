import { driverOf, driverTitled } from '../../dialects/drivers';
import type { DriverForm } from '../../dialects/drivers/driver';
import {
  type Attribute,
  attributeValue,
  formatConnectionString,
  parseConnectionString,
} from '../connection-string';

/** @param driver The name that it is installed under. */
export function formOf(driver: string): DriverForm {
  return driverOf(driverTitled(driver)).form ?? { fields: [], hasLogin: true };
}

/** What the driver form holds. `others` is connection-string text. */
export interface DriverSettings {
  driver: string;
  values: Record<string, string>;
  others: string;
}

export function driverSource({ driver, values, others }: DriverSettings): string {
  const filled = formOf(driver)
    .fields.map(({ key }) => ({ key, value: values[key] ?? '' }))
    .filter(({ value }) => value !== '');
  const own = filled.length > 0 ? formatConnectionString(filled) : '';
  return [`Driver={${driver.replaceAll('}', '}}')}}`, own, others.trim()].filter(Boolean).join(';');
}

/** The reverse of `driverSource`. */
export function driverSettings(source: string): DriverSettings {
  const driver = attributeValue(source, 'Driver') ?? '';
  const values: Record<string, string> = {};
  const others: Attribute[] = [];
  for (const attribute of parseConnectionString(source)) {
    const name = attribute.key.toLowerCase();
    const field = formOf(driver).fields.find(({ key }) => key.toLowerCase() === name);
    if (field) values[field.key] = attribute.value;
    else if (name !== 'driver') others.push(attribute);
  }
  return { driver, values, others: formatConnectionString(others) };
}
