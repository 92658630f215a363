export function registerExport(): void {}
