import { z } from 'zod';
import { linkSchema, tableNameSchema, type Link, type UserKeys } from '../../schema/catalog/links';
import { profileSchema } from '../../sources/connections/profile';
import { event, method, type FeatureContract } from './define';

const ofProfile = z.object({ profile: profileSchema });

export const linksContract = {
  methods: {
    read: method(ofProfile).returns<UserKeys>(),
    add: method(ofProfile.extend({ link: linkSchema })).returns(),
    remove: method(ofProfile.extend({ link: linkSchema })).returns(),
    /** Without columns, the table has no key of the user's. */
    setKey: method(ofProfile.extend({ table: tableNameSchema, columns: z.array(z.string()) })).returns(),
    /** The foreign keys in the catalog that point at a table. */
    referring: method(z.object({ documentId: z.string(), table: tableNameSchema })).returns<Link[]>(),
  },
  events: { changed: event() },
} satisfies FeatureContract;
