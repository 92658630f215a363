import {
  type Attribute,
  attributeValue,
  formatConnectionString,
  parseConnectionString,
} from '../connection-string';

interface FormField {
  key: string;
  label: string;
  placeholder?: string;
  /** Shown with a Browse button. */
  isFile?: boolean;
}

/** Settings that keep a driver from holding a whole result in memory. They are offered, never added unasked. */
export interface StreamingOffer {
  settings: string;
  effect: string;
}

interface DriverForm {
  fields: FormField[];
  hasLogin: boolean;
  streaming?: StreamingOffer;
}

const host = (key: string): FormField => ({ key, label: 'Host', placeholder: 'localhost' });
const port = (usual: string): FormField => ({ key: 'Port', label: 'Port', placeholder: usual });
const database: FormField = { key: 'Database', label: 'Database' };
const databaseFile = (key: string): FormField => ({ key, label: 'Database file', isFile: true });

/** By driver name. The first that matches counts. */
const forms: [RegExp, DriverForm][] = [
  [
    /postgres|psqlodbc/i,
    {
      fields: [
        host('Server'),
        port('5432'),
        database,
        { key: 'SSLmode', label: 'SSL mode', placeholder: 'prefer' },
      ],
      hasLogin: true,
      streaming: {
        settings: 'UseDeclareFetch=1;Fetch=10000',
        effect: 'Rows come through a server cursor. Without it the driver loads the whole result first.',
      },
    },
  ],
  [/mysql|mariadb|libmaodbc|myodbc/i, { fields: [host('Server'), port('3306'), database], hasLogin: true }],
  [/devart.*sqlite/i, { fields: [databaseFile('Database')], hasLogin: false }],
  [
    /sqlite/i,
    {
      fields: [
        { ...databaseFile('Database'), placeholder: 'A path, or :memory:' },
        { key: 'Timeout', label: 'Wait for locks (ms)', placeholder: '100000' },
      ],
      hasLogin: false,
      streaming: {
        settings: 'StepAPI=1',
        effect: 'Rows are read as they are needed. Without it the driver loads the whole result first.',
      },
    },
  ],
  [
    /sql server|msodbcsql|freetds/i,
    {
      fields: [
        { key: 'Server', label: 'Server', placeholder: 'host,1433 or host\\instance' },
        database,
        { key: 'Trusted_Connection', label: 'Windows login', placeholder: 'yes or no' },
        { key: 'TrustServerCertificate', label: 'Trust its certificate', placeholder: 'yes or no' },
      ],
      hasLogin: true,
    },
  ],
  [
    /iseries access|ibm i access|client access/i,
    { fields: [{ key: 'System', label: 'System' }], hasLogin: true },
  ],
  [/microsoft access driver|mdbtools/i, { fields: [databaseFile('DBQ')], hasLogin: true }],
  [
    /informix/i,
    {
      fields: [
        host('Host'),
        { key: 'Service', label: 'Service or port', placeholder: '9088' },
        { key: 'Server', label: 'Server name' },
        { key: 'Protocol', label: 'Protocol', placeholder: 'onsoctcp' },
        database,
      ],
      hasLogin: true,
    },
  ],
];

export function formOf(driver: string): DriverForm {
  return forms.find(([pattern]) => pattern.test(driver))?.[1] ?? { fields: [], hasLogin: true };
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
