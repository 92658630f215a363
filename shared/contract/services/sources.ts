import { z } from 'zod';
import type { RowCounts } from '../../base/progress';
import { BITS_CHOICES } from '../../sources/bits';
import { DSN_SCOPES, type DataSource, type InstalledSources, type SavedDsn } from '../../sources/data-source';
import { readOptionsSchema } from '../../sources/read-options-schema';
import type { TextPreview } from '../../sources/text-preview';
import { event, method, type FeatureContract } from './define';
import { loadChoice, type TransferSummary } from './export';

const address = z.object({
  scope: z.enum(DSN_SCOPES),
  name: z.string(),
  bits: z.literal(BITS_CHOICES).optional(),
});
const dataSource = address.extend({
  driver: z.string(),
  attributes: z.array(z.object({ key: z.string(), value: z.string() })),
});
const textFile = z.object({ path: z.string(), read: readOptionsSchema });
const importTarget = loadChoice.extend({ documentId: z.string() });
export type ImportTarget = z.infer<typeof importTarget>;
export type ImportRequest = ImportTarget & z.infer<typeof textFile>;

export const sourcesContract = {
  methods: {
    list: method(z.void()).returns<InstalledSources>(),
    /** Passwords come masked, and a mask that is sent back stands for the stored one. */
    read: method(address).returns<DataSource>(),
    save: method(z.object({ dataSource, isNew: z.boolean(), savePassword: z.boolean() })).returns<SavedDsn>(),
    remove: method(address).returns(),
    /** Shows the driver's own form, which stores the DSN itself. */
    showDriverForm: method(address.extend({ driver: z.string(), isNew: z.boolean() })).returns(),
    /** Tests the stored DSN. */
    test: method(address.extend({ password: z.string().optional() })).returns<string>(),
    /** Tests settings before they are stored. */
    testDraft: method(dataSource).returns<string>(),

    /** With a target that has the table, the file is read by that table's types. */
    previewText: method(textFile.extend({ target: importTarget.optional() })).returns<TextPreview>(),
    /** Fails as the import would if the table exists already, or is missing, or lacks one of the columns. */
    checkImport: method(importTarget.extend({ columnNames: z.array(z.string()) })).returns(),
    importText: method(importTarget.extend(textFile.shape)).returns<TransferSummary, RowCounts>(),
  },
  events: {
    /** A DSN was saved or removed. */
    changed: event(),
  },
} satisfies FeatureContract;
