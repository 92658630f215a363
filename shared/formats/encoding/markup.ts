const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** For the content of an element. A bare carriage return would be read back as a line feed. */
export function escapeContent(text: string): string {
  return text.replace(/[&<>\r]/g, entity);
}

/** For content and attributes alike; in an attribute, a bare tab or line end would become a blank. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"'\t\n\r]/g, entity);
}

function entity(character: string): string {
  return entities[character] ?? `&#${character.charCodeAt(0)};`;
}

/** Characters that XML 1.0 has no way to write. */
export const notInXml = /[^\t\n\r -\uFFFD]/g;
