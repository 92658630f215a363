-- The sample database: a small shop for tea and teaware. Every name in it is made up.

CREATE TABLE customer (
  id integer NOT NULL PRIMARY KEY,
  name varchar(60) NOT NULL,
  city varchar(40) NOT NULL,
  country char(2) NOT NULL,
  note text
);

CREATE TABLE product (
  id integer NOT NULL PRIMARY KEY,
  name varchar(60) NOT NULL,
  category varchar(20) NOT NULL,
  price_cents integer NOT NULL,
  details text,
  swatch blob
);

CREATE TABLE orders (
  id integer NOT NULL PRIMARY KEY,
  customer_id integer NOT NULL REFERENCES customer (id),
  ordered_at timestamp NOT NULL,
  shipped_on date,
  status varchar(10) NOT NULL DEFAULT 'open'
);

CREATE TABLE order_line (
  order_id integer NOT NULL REFERENCES orders (id),
  line integer NOT NULL,
  product_id integer NOT NULL REFERENCES product (id),
  quantity integer NOT NULL,
  PRIMARY KEY (order_id, line)
);

CREATE INDEX orders_by_customer ON orders (customer_id, ordered_at);

CREATE VIEW order_total AS
SELECT l.order_id, sum(l.quantity) AS items, sum(l.quantity * p.price_cents) AS total_cents
FROM order_line l
JOIN product p ON p.id = l.product_id
GROUP BY l.order_id;

INSERT INTO customer VALUES
  (1, 'The Copper Kettle', 'York', 'GB', 'Deliver before nine.'),
  (2, 'Café Lumière', 'Lyon', 'FR', NULL),
  (3, 'Teestube Grünwald', 'München', 'DE', 'Wants one invoice a month.'),
  (4, 'Blåbær Tehus', 'Tromsø', 'NO', NULL),
  (5, 'Το Τσαγιερό', 'Βόλος', 'GR', 'Ships by sea.'),
  (6, 'Casa do Chá', 'São Paulo', 'BR', ''),
  (7, 'Harbour Leaf', 'Halifax', 'CA', NULL),
  (8, 'Čajovna U Mostu', 'Brno', 'CZ', 'Ring twice.'),
  (9, 'Steep & Deep', 'Portland', 'US', NULL),
  (10, 'Çay Bahçesi', 'İzmir', 'TR', NULL),
  (11, 'O''Clock Tea Rooms', 'Galway', 'IE', 'Closed on Mondays.'),
  (12, 'Southern Infusions', 'Dunedin', 'NZ', NULL);

INSERT INTO product VALUES
  (1, 'Assam Second Flush', 'black', 890, '{"grams":100,"brew":{"celsius":95,"minutes":4}}',
    X'89504E470D0A1A0A0000000D494844520000004000000040010300000090A7E39D00000003504C5445963E180C4D7AB30000000F4944415478DA63601805A3807C000002400001E04D1D440000000049454E44AE426082'),
  (2, 'Darjeeling First Flush', 'black', 1450, '{"grams":100,"brew":{"celsius":85,"minutes":3}}', NULL),
  (3, 'Earl Grey', 'black', 720, '{"grams":125,"flavours":["bergamot"]}', NULL),
  (4, 'Sencha', 'green', 1190, '{"grams":80,"brew":{"celsius":70,"minutes":1.5}}',
    X'89504E470D0A1A0A0000000D494844520000004000000040010300000090A7E39D00000003504C5445A8BE50613CE3C00000000F4944415478DA63601805A3807C000002400001E04D1D440000000049454E44AE426082'),
  (5, 'Dragon Well', 'green', 1675, '{"grams":50,"brew":{"celsius":80,"minutes":2}}', NULL),
  (6, 'Matcha', 'green', 2400, '{"grams":30,"stoneGround":true}', NULL),
  (7, 'Iron Goddess', 'oolong', 1380, '{"grams":75,"infusions":6}', NULL),
  (8, 'Silver Needle', 'white', 2150, '{"grams":50,"brew":{"celsius":75,"minutes":5}}', NULL),
  (9, 'Rooibos Vanilla', 'herbal', 640, '{"grams":150,"caffeine":false}', NULL),
  (10, 'Peppermint', 'herbal', 495, '{"grams":60,"caffeine":false}', NULL),
  (11, 'Cast Iron Teapot', 'teaware', 5900, '{"litres":0.8,"barcode":90071992547409931}', NULL),
  (12, 'Bamboo Whisk', 'teaware', 1250, NULL, NULL),
  (13, 'Porcelain Cup', 'teaware', 980, NULL, NULL);

-- Arithmetic in place of random(), so that every copy holds the same rows.
INSERT INTO orders (id, customer_id, ordered_at)
WITH RECURSIVE counter (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counter WHERE n < 5000)
SELECT n, n * n % 101 % 12 + 1, datetime('2025-01-02 08:00:00', (n * 6200 + n * n % 5003) || ' seconds')
FROM counter;

UPDATE orders SET status = 'cancelled' WHERE id % 41 = 0;

UPDATE orders
SET status = 'shipped', shipped_on = date(ordered_at, (id % 4 + 1) || ' days')
WHERE status = 'open' AND id < 4995;

INSERT INTO order_line
SELECT o.id, l.line, (o.id * o.id % 89 + l.line * 5) % 13 + 1, o.id * l.line % 7 + 1
FROM orders o
JOIN (SELECT 1 AS line UNION ALL SELECT 2 UNION ALL SELECT 3) l ON l.line <= o.id % 3 + 1;
