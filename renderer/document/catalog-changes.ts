type Listener = (documentId: string) => void;

const listeners: Listener[] = [];

export function onCatalogChange(listener: Listener): void {
  listeners.push(listener);
}

/** Says that the tables of a document's source may now be different. */
export function announceCatalogChange(documentId: string): void {
  for (const listener of listeners) listener(documentId);
}
