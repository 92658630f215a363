export function registerDoctor(): void {}
