/** `create` makes a new, empty table; `insert` adds to an existing one; `createinsert` makes and fills one. */
export type CopyMode = 'create' | 'insert' | 'createinsert';
