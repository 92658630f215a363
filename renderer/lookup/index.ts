export function registerLookup(): void {}
