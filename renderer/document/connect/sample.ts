import { service } from '../../kit/service';
import { openDocumentOn } from './connect';

const sampleQueries = `-- Ctrl+Enter runs the statement at the cursor, and F5 runs them all.
SELECT o.id, o.ordered_at, c.name AS customer, c.city, o.status, o.shipped_on, t.total_cents
FROM orders o
JOIN customer c ON c.id = o.customer_id
JOIN order_total t ON t.order_id = o.id
ORDER BY o.id DESC;

-- Double-click a cell to see its JSON or its picture.
SELECT * FROM product;
`;

export async function openSample(): Promise<void> {
  const text = navigator.userAgent.includes('Macintosh')
    ? sampleQueries.replace('Ctrl', 'Cmd')
    : sampleQueries;
  await openDocumentOn(await service.documents.sample(), { text, title: 'First queries' });
}
