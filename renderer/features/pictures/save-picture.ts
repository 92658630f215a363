import { notInXml } from '../../../shared/formats/encoding/markup';
import { service } from '../../kit/service';
import { pickPath } from '../../kit/ui/pick-path';
import { toast } from '../../kit/ui/toasts';

const KEPT_STYLES = [
  ...['fill', 'fill-opacity', 'stroke', 'stroke-width', 'stroke-opacity', 'stroke-dasharray', 'opacity'],
  ...['font-family', 'font-size', 'font-weight', 'font-style', 'text-anchor'],
];
/** A browser's canvas ends a little above this. */
const MAX_PNG_SIDE = 16_000;
const PNG_SCALE = 2;

export type PictureFormat = 'svg' | 'png';

/** The picture as a file that looks the same without our style sheets, on the theme's background. */
function standalone(svg: SVGSVGElement): string {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = [copy, ...copy.querySelectorAll('*')];
  const styles = new Map<Element | null, string[]>();
  [svg, ...svg.querySelectorAll('*')].forEach((original, index) => {
    const element = copies[index]!;
    const computed = getComputedStyle(original);
    const values = KEPT_STYLES.map((name) => computed.getPropertyValue(name));
    styles.set(original, values);
    for (const name of ['class', 'style', 'id', ...KEPT_STYLES]) element.removeAttribute(name);
    const inherited = styles.get(original.parentElement);
    KEPT_STYLES.forEach(
      (name, at) => values[at] !== inherited?.[at] && element.setAttribute(name, values[at]!),
    );
  });
  for (const passing of copy.querySelectorAll('style, [data-passing], [aria-label=tip]')) passing.remove();
  const background = document.createElementNS(copy.namespaceURI, 'rect');
  const fill = getComputedStyle(document.body).backgroundColor;
  for (const [name, value] of Object.entries({ width: '100%', height: '100%', fill }))
    background.setAttribute(name, value);
  copy.prepend(background);
  // A value may hold control characters, which no XML file can.
  return new XMLSerializer().serializeToString(copy).replace(notInXml, '\uFFFD');
}

async function asPng(source: string, width: number, height: number): Promise<Uint8Array<ArrayBuffer>> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([source], { type: 'image/svg+xml' }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const scale = Math.min(PNG_SCALE, MAX_PNG_SIDE / Math.max(width, height));
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob({ type: 'image/png' })).arrayBuffer());
}

export async function savePicture(svg: SVGSVGElement, name: string, format: PictureFormat): Promise<void> {
  const source = standalone(svg);
  const { width, height } = svg;
  const size = [width.baseVal.value, height.baseVal.value] as const;
  const path = await pickPath({
    kind: 'save',
    title: `Save the ${name}`,
    defaultPath: `${name}.${format}`,
    filters: [{ name: format.toUpperCase(), extensions: [format] }],
  });
  if (!path) return;
  const bytes = format === 'png' ? await asPng(source, ...size) : new TextEncoder().encode(source);
  await service.pictures.save({ path, bytes });
  toast(`Saved ${path}.`, 'success');
}
