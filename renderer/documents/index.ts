export function registerDocuments(): void {}
