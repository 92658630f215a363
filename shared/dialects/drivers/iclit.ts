import { databaseField, type Driver, hostField } from './driver';

/** The Informix Client SDK. */
export const iclit: Driver = {
  library: /^(iclit|iclis|libifcli)/i,
  title: /informix/i,
  form: {
    fields: [
      hostField('Host'),
      { key: 'Service', label: 'Service or port', placeholder: '9088' },
      { key: 'Server', label: 'Server name' },
      { key: 'Protocol', label: 'Protocol', placeholder: 'onsoctcp' },
      databaseField,
    ],
    hasLogin: true,
  },
};
