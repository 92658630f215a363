export function registerScripts(): void {}
