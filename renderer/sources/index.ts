export function registerSources(): void {}
