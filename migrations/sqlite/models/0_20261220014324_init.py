from tortoise import BaseDBAsyncClient

RUN_IN_TRANSACTION = True


async def upgrade(db: BaseDBAsyncClient) -> str:
    return """
        BEGIN;
        CREATE TABLE IF NOT EXISTS "aerich" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "version" VARCHAR(255) NOT NULL,
    "app" VARCHAR(100) NOT NULL,
    "content" JSON NOT NULL
);
CREATE TABLE IF NOT EXISTS "audit_entry" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "at" TIMESTAMP NOT NULL,
    "actor" VARCHAR(254) NOT NULL,
    "action" VARCHAR(64) NOT NULL,
    "subject" VARCHAR(254) NOT NULL,
    "before" JSON,
    "after" JSON
);
CREATE INDEX IF NOT EXISTS "idx_audit_entry_subject_a57072" ON "audit_entry" ("subject");
CREATE TABLE IF NOT EXISTS "counter" (
    "name" VARCHAR(100) NOT NULL PRIMARY KEY,
    "value" BIGINT NOT NULL
) /* A running number without gaps: a rollback takes the increment back, unlike a sequence. */;
CREATE TABLE IF NOT EXISTS "idempotency_key" (
    "digest" VARCHAR(64) NOT NULL PRIMARY KEY,
    "fingerprint" VARCHAR(64) NOT NULL,
    "result" VARCHAR(64) NOT NULL
);
CREATE TABLE IF NOT EXISTS "rate_window" (
    "key" VARCHAR(64) NOT NULL PRIMARY KEY,
    "ends_at" BIGINT NOT NULL,
    "hits" INT NOT NULL
);
CREATE INDEX IF NOT EXISTS "idx_rate_window_ends_at_064b41" ON "rate_window" ("ends_at");
CREATE TABLE IF NOT EXISTS "shop_state" (
    "id" INT NOT NULL PRIMARY KEY,
    "mode" VARCHAR(4) NOT NULL,
    "secret" VARCHAR(64) NOT NULL,
    "catalog_version" BIGINT NOT NULL,
    "clock_stopped_at" TIMESTAMP
) /* The one row that every process watches. */;
CREATE TABLE IF NOT EXISTS "catalog_entry" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "section" VARCHAR(32) NOT NULL,
    "key" VARCHAR(64) NOT NULL,
    "position" INT NOT NULL,
    "document" TEXT NOT NULL,
    "revision" BIGINT NOT NULL,
    CONSTRAINT "uid_catalog_ent_section_15fc54" UNIQUE ("section", "key")
) /* One entry of any section, without its prices. Entries are archived, never deleted. */;
CREATE INDEX IF NOT EXISTS "idx_catalog_ent_revisio_5f8ff3" ON "catalog_entry" ("revision");
CREATE TABLE IF NOT EXISTS "matrix_cell" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "option_key" VARCHAR(64) NOT NULL,
    "value_key" VARCHAR(64) NOT NULL,
    "cycle" VARCHAR(64) NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "price" BIGINT NOT NULL,
    "setup_fee" BIGINT,
    "list_price" BIGINT,
    "entry_id" INT NOT NULL REFERENCES "catalog_entry" ("id") ON DELETE RESTRICT,
    CONSTRAINT "uid_matrix_cell_entry_i_d0c0a7" UNIQUE ("entry_id", "option_key", "value_key", "cycle", "currency")
);
CREATE TABLE IF NOT EXISTS "price_list_row" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "option_key" VARCHAR(64) NOT NULL,
    "value_key" VARCHAR(64) NOT NULL,
    "cycle" VARCHAR(64) NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "product" VARCHAR(64) NOT NULL,
    "min_quantity" BIGINT NOT NULL,
    "price" BIGINT,
    "setup_fee" BIGINT,
    "list_price" BIGINT,
    "entry_id" INT NOT NULL REFERENCES "catalog_entry" ("id") ON DELETE RESTRICT
) /* A row of a price list. Its amounts are in millionths of the currency's main unit. */;
CREATE INDEX IF NOT EXISTS "idx_price_list__entry_i_c2098d" ON "price_list_row" ("entry_id");
CREATE TABLE IF NOT EXISTS "outbox_message" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "channel" VARCHAR(16) NOT NULL /* Channel */,
    "topic" VARCHAR(64) NOT NULL,
    "destination" VARCHAR(2000) NOT NULL,
    "payload" JSON NOT NULL,
    "status" VARCHAR(16) NOT NULL /* DeliveryStatus */,
    "created_at" TIMESTAMP NOT NULL,
    "due_at" TIMESTAMP,
    "tries" INT NOT NULL,
    "log" JSON NOT NULL
);
CREATE INDEX IF NOT EXISTS "idx_outbox_mess_due_at_64bdb2" ON "outbox_message" ("due_at");
CREATE TABLE IF NOT EXISTS "admin" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "name" VARCHAR(200) NOT NULL UNIQUE,
    "password_hash" VARCHAR(255)
);
CREATE TABLE IF NOT EXISTS "customer" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "email" VARCHAR(254) NOT NULL,
    "email_key" VARCHAR(254) NOT NULL,
    "login" VARCHAR(254) UNIQUE,
    "password_hash" VARCHAR(255),
    "email_verified" INT NOT NULL,
    "name" VARCHAR(200) NOT NULL,
    "company" VARCHAR(200) NOT NULL,
    "address" VARCHAR(500) NOT NULL,
    "country" VARCHAR(2) NOT NULL,
    "region" VARCHAR(50) NOT NULL,
    "vat_number" VARCHAR(20) NOT NULL,
    "vat_verified" INT NOT NULL,
    "tax_exempt" INT NOT NULL,
    "group_key" VARCHAR(64) NOT NULL,
    "archived" INT NOT NULL,
    "created_at" TIMESTAMP NOT NULL
) /* An account, or one guest order's buyer. A guest's row never touches an account's. */;
CREATE INDEX IF NOT EXISTS "idx_customer_email_k_feb819" ON "customer" ("email_key");
CREATE TABLE IF NOT EXISTS "token" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "digest" VARCHAR(64) NOT NULL UNIQUE,
    "purpose" VARCHAR(16) NOT NULL /* Purpose */,
    "label" VARCHAR(200) NOT NULL,
    "created_at" TIMESTAMP NOT NULL,
    "expires_at" TIMESTAMP,
    "admin_id" INT REFERENCES "admin" ("id") ON DELETE CASCADE,
    "customer_id" BIGINT REFERENCES "customer" ("id") ON DELETE CASCADE
) /* Only the secret's hash is stored. Deleting the row revokes it. */;
CREATE INDEX IF NOT EXISTS "idx_token_expires_cba27c" ON "token" ("expires_at");
CREATE INDEX IF NOT EXISTS "idx_token_admin_i_c3bbda" ON "token" ("admin_id");
CREATE INDEX IF NOT EXISTS "idx_token_custome_0982ab" ON "token" ("customer_id");
CREATE TABLE IF NOT EXISTS "coupon_use" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "code" VARCHAR(64) NOT NULL,
    "email_key" VARCHAR(254) NOT NULL,
    "order_reference" VARCHAR(40) NOT NULL UNIQUE
);
CREATE INDEX IF NOT EXISTS "idx_coupon_use_code_d51b74" ON "coupon_use" ("code", "email_key");
CREATE TABLE IF NOT EXISTS "invoice" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "store" VARCHAR(64) NOT NULL,
    "sequence" BIGINT NOT NULL,
    "number" VARCHAR(230) NOT NULL,
    "issued_at" TIMESTAMP NOT NULL,
    "time_zone" VARCHAR(64) NOT NULL,
    "seller" JSON NOT NULL,
    "buyer" JSON NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "lines" JSON NOT NULL,
    "tax" BIGINT NOT NULL,
    "total" BIGINT NOT NULL,
    "status" VARCHAR(16) NOT NULL /* InvoiceStatus */,
    "for_order" INT NOT NULL,
    "due_at" TIMESTAMP,
    "paid" BIGINT NOT NULL,
    "credit_applied" BIGINT NOT NULL,
    "credited" BIGINT NOT NULL,
    "surplus" BIGINT NOT NULL,
    "lapse_at" TIMESTAMP,
    "collect_at" TIMESTAMP,
    "attempts" INT NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT,
    CONSTRAINT "uid_invoice_store_75a977" UNIQUE ("store", "sequence")
);
CREATE INDEX IF NOT EXISTS "idx_invoice_number_e4a8aa" ON "invoice" ("number");
CREATE INDEX IF NOT EXISTS "idx_invoice_custome_59a26b" ON "invoice" ("customer_id");
CREATE INDEX IF NOT EXISTS "idx_invoice_lapse_a_8295cc" ON "invoice" ("lapse_at", "id");
CREATE INDEX IF NOT EXISTS "idx_invoice_collect_3a9cbe" ON "invoice" ("collect_at", "id");
CREATE TABLE IF NOT EXISTS "credit_entry" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "amount" BIGINT NOT NULL,
    "at" TIMESTAMP NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT,
    "invoice_id" BIGINT NOT NULL REFERENCES "invoice" ("id") ON DELETE RESTRICT
) /* A customer's credit is the sum of these, per currency. Spending it is a negative entry. */;
CREATE INDEX IF NOT EXISTS "idx_credit_entr_custome_a6f07c" ON "credit_entry" ("customer_id");
CREATE INDEX IF NOT EXISTS "idx_credit_entr_invoice_4a22e1" ON "credit_entry" ("invoice_id");
CREATE TABLE IF NOT EXISTS "credit_note" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "store" VARCHAR(64) NOT NULL,
    "sequence" BIGINT NOT NULL,
    "number" VARCHAR(230) NOT NULL,
    "issued_at" TIMESTAMP NOT NULL,
    "time_zone" VARCHAR(64) NOT NULL,
    "seller" JSON NOT NULL,
    "buyer" JSON NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "lines" JSON NOT NULL,
    "tax" BIGINT NOT NULL,
    "total" BIGINT NOT NULL,
    "reason" VARCHAR(200) NOT NULL,
    "invoice_id" BIGINT NOT NULL REFERENCES "invoice" ("id") ON DELETE RESTRICT,
    CONSTRAINT "uid_credit_note_store_29e0c5" UNIQUE ("store", "sequence")
);
CREATE INDEX IF NOT EXISTS "idx_credit_note_number_d0e670" ON "credit_note" ("number");
CREATE INDEX IF NOT EXISTS "idx_credit_note_invoice_9f11f2" ON "credit_note" ("invoice_id");
CREATE TABLE IF NOT EXISTS "payment" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "gateway" VARCHAR(64) NOT NULL,
    "status" VARCHAR(16) NOT NULL /* PaymentStatus */,
    "currency" VARCHAR(3) NOT NULL,
    "amount" BIGINT NOT NULL,
    "reference" VARCHAR(255),
    "message" VARCHAR(500) NOT NULL,
    "created_at" TIMESTAMP NOT NULL,
    "called_at" TIMESTAMP NOT NULL,
    "check_at" TIMESTAMP,
    "for_subscription" VARCHAR(40),
    "token" VARCHAR(255),
    "stored" INT NOT NULL,
    "automatic" INT NOT NULL,
    "redirect_url" TEXT,
    "refunded" BIGINT NOT NULL,
    "surplus" BIGINT NOT NULL,
    "needs_review" INT NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT,
    "invoice_id" BIGINT REFERENCES "invoice" ("id") ON DELETE RESTRICT
) /* One attempt. With an amount of zero it only saves a card. */;
CREATE INDEX IF NOT EXISTS "idx_payment_check_a_64b9ee" ON "payment" ("check_at");
CREATE INDEX IF NOT EXISTS "idx_payment_needs_r_204144" ON "payment" ("needs_review");
CREATE INDEX IF NOT EXISTS "idx_payment_custome_9a9aca" ON "payment" ("customer_id");
CREATE INDEX IF NOT EXISTS "idx_payment_invoice_d0b07a" ON "payment" ("invoice_id");
CREATE TABLE IF NOT EXISTS "payment_method" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "gateway" VARCHAR(64) NOT NULL,
    "token" VARCHAR(255) NOT NULL,
    "label" VARCHAR(200) NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_payment_met_custome_2e200e" ON "payment_method" ("customer_id");
CREATE TABLE IF NOT EXISTS "refund" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "gateway" VARCHAR(64) NOT NULL,
    "status" VARCHAR(16) NOT NULL /* PaymentStatus */,
    "currency" VARCHAR(3) NOT NULL,
    "amount" BIGINT NOT NULL,
    "reference" VARCHAR(255),
    "message" VARCHAR(500) NOT NULL,
    "created_at" TIMESTAMP NOT NULL,
    "called_at" TIMESTAMP NOT NULL,
    "check_at" TIMESTAMP,
    "reason" VARCHAR(200) NOT NULL,
    "from_credit" BIGINT NOT NULL,
    "from_balance" BIGINT NOT NULL,
    "invoice_id" BIGINT NOT NULL REFERENCES "invoice" ("id") ON DELETE RESTRICT,
    "payment_id" BIGINT NOT NULL REFERENCES "payment" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_refund_check_a_8733b6" ON "refund" ("check_at");
CREATE INDEX IF NOT EXISTS "idx_refund_invoice_1a7b50" ON "refund" ("invoice_id");
CREATE INDEX IF NOT EXISTS "idx_refund_payment_9157c2" ON "refund" ("payment_id");
CREATE TABLE IF NOT EXISTS "sandbox_record" (
    "key" VARCHAR(40) NOT NULL PRIMARY KEY,
    "status" VARCHAR(16) NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "amount" BIGINT NOT NULL
) /* The sandbox gateway's own record, never written in one of the shop's transactions. */;
CREATE TABLE IF NOT EXISTS "revenue_change" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "at" TIMESTAMP NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "monthly" BIGINT NOT NULL
) /* Recurring revenue at any time is the sum of these up to then. */;
CREATE TABLE IF NOT EXISTS "subscription" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "store" VARCHAR(64) NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "status" VARCHAR(16) NOT NULL /* SubscriptionStatus */,
    "billing_state" JSON NOT NULL,
    "created_at" TIMESTAMP NOT NULL,
    "ends_at" TIMESTAMP,
    "cancel_at" TIMESTAMP,
    "awaits_order" INT NOT NULL,
    "held" INT NOT NULL,
    "fault" VARCHAR(500),
    "import_key" VARCHAR(64) UNIQUE,
    "revision" INT NOT NULL,
    "name" VARCHAR(200) NOT NULL,
    "monthly" BIGINT NOT NULL,
    "due_at" TIMESTAMP,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT,
    "method_id" BIGINT REFERENCES "payment_method" ("id") ON DELETE SET NULL
);
CREATE INDEX IF NOT EXISTS "idx_subscriptio_fault_98cd90" ON "subscription" ("fault");
CREATE INDEX IF NOT EXISTS "idx_subscriptio_custome_818bf2" ON "subscription" ("customer_id");
CREATE INDEX IF NOT EXISTS "idx_subscriptio_method__bcf39f" ON "subscription" ("method_id");
CREATE INDEX IF NOT EXISTS "idx_subscriptio_due_at_f2e634" ON "subscription" ("due_at", "id");
CREATE TABLE IF NOT EXISTS "subscription_invoice" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "item" INT NOT NULL,
    "period_start" TIMESTAMP,
    "period_end" TIMESTAMP,
    "invoice_id" BIGINT NOT NULL REFERENCES "invoice" ("id") ON DELETE RESTRICT,
    "subscription_id" BIGINT NOT NULL REFERENCES "subscription" ("id") ON DELETE RESTRICT,
    CONSTRAINT "uid_subscriptio_subscri_2eb43b" UNIQUE ("subscription_id", "period_start")
) /* Which invoice billed which of a subscription's time. */;
CREATE INDEX IF NOT EXISTS "idx_subscriptio_invoice_08696e" ON "subscription_invoice" ("invoice_id");
CREATE TABLE IF NOT EXISTS "cart" (
    "id" VARCHAR(64) NOT NULL PRIMARY KEY,
    "edition" VARCHAR(40) NOT NULL,
    "items" JSON NOT NULL,
    "coupon" VARCHAR(64) NOT NULL,
    "updated_at" TIMESTAMP NOT NULL
);
CREATE INDEX IF NOT EXISTS "idx_cart_updated_d154b0" ON "cart" ("updated_at");
CREATE TABLE IF NOT EXISTS "customer_order" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "reference" VARCHAR(40) NOT NULL UNIQUE,
    "placed_at" TIMESTAMP NOT NULL,
    "coupon" VARCHAR(64) NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT,
    "invoice_id" BIGINT NOT NULL UNIQUE REFERENCES "invoice" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_customer_or_custome_96b412" ON "customer_order" ("customer_id");
CREATE TABLE IF NOT EXISTS "order_item" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "product" VARCHAR(64) NOT NULL,
    "name" VARCHAR(200) NOT NULL,
    "cycle" VARCHAR(64) NOT NULL,
    "quantity" BIGINT NOT NULL,
    "unit_price" VARCHAR(32) NOT NULL,
    "resolver" VARCHAR(200) NOT NULL,
    "choices" JSON NOT NULL,
    "order_id" BIGINT NOT NULL REFERENCES "customer_order" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_order_item_order_i_a417da" ON "order_item" ("order_id");"""


async def downgrade(db: BaseDBAsyncClient) -> str:
    return """
        """


MODELS_STATE = (
    "eJztXW1znLiW/iuq/pLZql5Xxi/J7K2trXIcz1zvxPaU3bMzdVMpSqblbtY0YkD45d7Nf1"
    "8JGhAgMOqGboHPh8kkSAfoR+K8n6N/TVZ0Ttzw4JQEjr2c/A39a+LhFeF/KY1M0QT7fn5d"
    "XGD4zo2n4nzOXcgCbDN+9R67IeGX5iS0A8dnDvX4VS9yXXGR2nyi4y3yS5Hn/BURi9EFYU"
    "sS8IGv3/hlx5uTZxKm//QfrHuHuPPCqzpz8ez4usVe/Pjahcd+jieKp91ZNnWjlZdP9l/Y"
    "knrZbMdj4uqCeCTAjIjbsyASry/ebv0701+UvGk+JXlFiWZO7nHkMunn3ln5tYllXV3PrN"
    "vzmWVNNACyqSfA5a8axr9+IV7h3w9/PP54/NPRh+Of+JT4NbMrH78nj86BSQhjeK5mk+/x"
    "OGY4mRFjnIP6SIJQvFIF2bMlDtTQSiQlfPmLl/FN0WwCOL2QI5zvql1AvMLPlku8BROfxu"
    "HJSQOg/3N6c/b305sf+Kx/E4+k/DNIvo6r9dBhMiZQz1EWH5UGwuvpI0T3x/fvW6DLZ9Wi"
    "G48V0eVPZCT5tIsI//ft9ZUaYYmkhPLcsRn6P+Q6YYVXDADtBnAFGOLOqzD8y5Ux/eHy9M"
    "8y3Gdfrj/F4NCQLYL4LvENPnHoBYO+f5C4ibhwh+2HJxzMrcoIPaR1c6tDq8NV+Qr28CIG"
    "Uvxi8ftSkRXNHXbuseBFKdDy0WahJuZZJJtojGT75CzeinD7j8PDo6OPh++PPvx0cvzx48"
    "lP7zMpVx1qEnefLn4REq+wlV8XgVjBOT5zBJmzIjX8Wck41iQH6V/GxT5mF5fnt7PTy98K"
    "POTz6excjBzGV19KV3/4UOIr2U3QHxezvyPxT/SP66vzMqvJ5s3+MRHvhCNGLY8+WXguY5"
    "JeTi8VZa7NaKAldVOCEcrdw5PjVlrNcYNWc1zRamymqTrmFCPE+EMbiD/UI/yhAnAY3f0v"
    "sRXsqR5hiaQviHcqIfrfxXfkngZER3nMKbbSHdc4mrKZd6E6FrjHPSMK/lwPe0YAqA9SYT"
    "+jkcdixbiiradDjaq6LU16TU2fnKIg8jyOPH+L1R0J0JPDN03E0AL74d8QRgF1XfG7EMMP"
    "JERcZUeOZwdkxW0BJAamKPJc54HwuSHhe8WzycGktKY9PmYLcyL+v4bMSOd3IzD2a1H05W"
    "1o8KBhN1LA3WS/ZSSvm3BD0IJ2ZsUZwsgu5mTlU8Y/1ZdfidL7UJrRyNacfK71QPbohZg7"
    "CxJqKZs5xehYR1fKfD3fuOcvQwI/cFSey3rMS2RgR7Wwo7g+JN5XA+WcAgCuAdgQZnzDV+"
    "EPDmvsBaowYmm0kQmLtbSe8ol7YcBr7t92j66nA+vVZr3Em4eWyu3bpLRJRH2pbWP1vefI"
    "Lx0WVmGvxTydPiY9eatQviFM93ZJ/VvGoVfx3HywkeWGfJoVZvNetehn3HSmHuEW9RM3oz"
    "FD5JEEL8gPqE3CED1hZi9JWDXRNehMS04xn3H3nJ0ito2OSEznj1BpayMU62ViNbRA7IDo"
    "RRYyihGi273NYfM97dKFVZtg1aRrKIh3JwLfj0rjsF1qP3A5Q32fzJVKX3OsX0XfQeR/OG"
    "GIQQT+DdGL4oSjG7Upmo01akXpl98+I2lyzZWbeDqi9wh7L4hzajE2zYIRXIvm+o7D9Z0D"
    "JF7DISHCAeH/2UvnkcynyBNKEeJvQ/iOrepQ/TxCoW59nazvLMaFgfsNsoP3qH9Ji6GhJo"
    "w4x+PosIWecHRYqyeIoaJ82qfTxyhou1fBuGBx1Nu3ljHIJOB0UKhT/InRSplsPSPPNaDK"
    "NKPYuE3a0vmfs4KiVEnayJSlL9dXv6TTy5kc5fjFo6NvRMhU4LEcYJz5EnNAns+I69aolM"
    "UJjXrlKp5q2Xxu9wGOr5NMXaV+yj6zJAf7RYAr/hIFgQhzb6fUQWJ8t6ZyvfaXr2Vb7SSh"
    "sEBJaa+k1KQPNZTfCQKAWMcVlzKgthBnBABvG3hTtq6DsEQzQpCP2liJ9UZixZARjpUqvJ"
    "eOR4PfvXWMtGjHpBRjMmJ27DkOCYt8657oIV+g2gh9w1zD+wFfZPNb+vu+SAbwbwp/rM9b"
    "Wj5VmWRMXKfbfI0SxFV8f6YBcRber+QlhvmCvxL2lNtZEVcYGMLf0z2UXs0/vwA/ZfZgYW"
    "txAJIYghi4Ob+d3VyccaT3Y6HPHBLU2Obp0LTJKo85lRUzraBl5qEoOaFPcRwmCbjEhU8H"
    "6IKFCK9EiUwSeHE8tHJclxOxZSimi9KTVO16F6IVxxvxjcCURS3dPwHK441m/eAFAC/AuC"
    "EGLwB4AQbuBaDzSK8bgEQyQny738Qrx7P+irDHHKbYyE06R5lyTBbQjm3PGqu/CX2w+Pv0"
    "djUhD+6u3t1dTfCDv2vU/q6h5RIOzt21S4AH7+26JGGI411SzURZD02bvF00Ynf02VpJc6"
    "Hd4pvzJ/nRnevYSl7bYMjIRKOreD5u06bmuL5LzXG1Je4Sex5x1RCfe9Gqwm2LhnlObrLd"
    "KH5N+p7avYE+tMD8x3Idi9QZ6EMZc0Z9x9bZ1BmByRgbY5vz12KOh3Wd0SWyEUJ9+L5Vmy"
    "sxrb4v4vtqW20fv7gUK9h0fYs+iQTaam/RG1GUxUeKRgntuHdObfJun3wmriNK8W+z190/"
    "D7cDIoDZpE60QAm9oY0rES3IEm456C9xTrWTAuA92KajWNy4+FTDkZPNH02JfWfVXi5d6I"
    "j/9fTdi/7Jf95HXlx3iu4ix+UKX3ggnvdfkwErBIZUIZ3OV443Ufh8koFp4+ka2RRjHD1v"
    "xcvTW004dBfO7a52ZleT1VU1usLwifJvdonDpZaHrEy4Ed6mBYP6OZrLEM56FoWMrmo6oq"
    "djjfzVlme9njnqIWzHXdSniAZxU7RFRELG/zEnwbuQy84XEhyg0+QyvyDyQJO+HYxGok0a"
    "wtk93il6rfXyBPD0g6d/LDKje08/WWGnxs9fE7dOCUx2Dm0sIXo4ICYGzNLs01IggpN4Wg"
    "HNzUdHy7efEXSi6xjEJnqBF1TLHaiWVcbBdRuH31SliVDqEuw1MRCZuIT6Hafui2FnV3br"
    "Ovl0ff2l4Dr5dFHujvP75afzmx9+jJeBT3JYQRcxxUo1a2/3YafadOVjTy/bPyfZHcqTvj"
    "yAO8AYz+cBCWvCgGqMJZLRYXzSCuOTBoxPVPs4UicmNu3jjGR0GLdpb1jf3bDS3DAgC810"
    "jZxidNietNu+Dbu3WjXIrOTcOR2Ii1Sjg/mwHSduYMQqmDfU4sqkoMNp6HCMLyv/eStfdV"
    "JLE+pFQsBcA/NFQCNfh5vEBLsvRN4RM+k+jTFtiK25pWUy2NAaGxoyujZZgEEk/WiE8Qr7"
    "Ye6wuL++Mk3o05r+519viFuXNpwG6eJ7nafWwDCXv1KPVPh8HO+Riq7+2wF1kdxlrCD5+E"
    "X0t94SpN+Su4wcJGtF+I+fd4PVZXyvsSIWRnfZzbfE61a61VjhinMMtsTpWtxjTAD1mb8y"
    "ow9EmRmYDEybMldYNqXF+TbuS9xbLDmB7F2IRBwKOSEKGeUS+AB9FiWyHJ54lsgoCcgjv3"
    "+IVN3Ntr8dJKRAQgokpNQlpMAx8v0eahMF3HaqiW2+XhsmkZsc6pz8lr/n/qvC+I+vq6Wu"
    "SUxJCUbnEOsnmAw+mrH6aAr5MM++w2+3wTIXKaH6zuBFjkt+9DopySQ9tbAaXgGO3FkzSf"
    "JXgtp4inCRcDzQ7uMIsNIOr66EdierrH5uUEtQ52mYlrpYyR91oYvV2ent2enn84lyj3cA"
    "q1w5M0pkS5+1Gtw9VTTRyKfe7yGZqEqassFpY01TPM2Kwv47hH3lD5vHj8nT9b+B78ZI30"
    "26Uu2z9ObGW7nGOBXMLXEZWzFRHKSwAnJPROdzrR2tIB2dv6wbd6Qp9b1SeoBKHhazBxok"
    "Yp6y8NIuZHKKUiXhXYgSchHgiKMe0Wp9Vosg9EmQHdlygG594s1F4COZjpFHFpg5jwTFz1"
    "adFNPbcyDIMlRBDQdBlLlaxwdBJIcwVfFtOBcvJ4GDCTR3uoS7tt8S3NID8Fju1b/WYmHH"
    "KkIqSYbaC1CkA/w7cnDuxxln2Ep04Y3LG/YrdnsH6HaaVmsiuMUP3KjDEBLr7Yoyta8zH5"
    "22MO28dGKn3s6vkzijTdw4JHxQ7KVvYESZwoGnDUYUZKrtIFMt+zraApwRjNBG7d6pnPEc"
    "LT4iU4GturFKrV8W3n9J+B77KR21ylo7ashaO6qwDycMo42S1gqE4Bww2jkglsD6J/W05E"
    "SBCGRFK1nhuip2Vd9rPKeAk0a2OGkkbsiqg3tGALBvATsESfoOkriOp6pabji8ICWAjb3F"
    "xmb4WSswtZ4Pmv7Gmj6jDCuKU5owTykA9Y1RDwgOdTubpRQjZN69lAVBWMiosBDELcYQt0"
    "ixVwQtpGWpj1hIu2D30YqvExf7YXoKG0eXj4skbm4K2ky6ClENiGoYuxQQ1Ri2pwqiGhDV"
    "MIJ3QFTDEE8KRDVAVkBUwyAvJEQ1IKphBlOBqMYYNjZENSCq8RZQDxlmUc2BQ6/3lsupTW"
    "bkk7Wb8zZ72/03mLungUXT1rMlr0LTqQAFOjgWQONYgHlENrBxc6qd9CAzRaYOzr71scrH"
    "3CA8UoLdyY73oxIc6zoW7Puu8pCkBuirpLAI2yzCRvAD8FupTVHguyq9qQF3iQZg3wx2OR"
    "asI8VlOpDjJsvxYmRfZ42LlLDKJq8yZkyc1afgn/UtYyWS0bDPcXSMNS1kakLqHHRU6Lyj"
    "QkfZc6XOfIrPZU137ZEZ5X90d4aQmRJFfYSQRoJheoyZIsFQOuGsPsHQlya1OBuIoLUsOE"
    "B/OGyJsIeSZlei+9w/SUBFkzkqzvwJ8SMRzeZsvpqqY4G2uBM0qzOYL08RZCTuNSNxwYF4"
    "wlpRYYnE5FiCOZkmbyFwsxYfJgVuIOMBml2OSVLKBW4btKjevjm1YUpxuSP4SZuE25OTho"
    "7gJ+UNviJhyDVpHZglktEdMHbSqpLwpKGS8AQOGHujjkQbu+5mqywTwiKbvchLYj9sssYS"
    "HZwgZ/ACi6SmsHReeVvJqKIdnx7SvYmeHcfduhgkJRgfur1oecnZ4gpXX1N6X04EuX0auX"
    "2Cu6wwc2xNuAt0gLgG4iKHKBDh9ihQJG3PyHONM7tMNwZm0iSKz/+cFRCv1CZkkvjL9dUv"
    "6fRywULFUI/4L9XL+pKJRhM/h6yvtwC7R8g8tALy6JAnTQZfJu2Nx1dU/+GzeMgp2ffG32"
    "M7LLOMXUjpMWUluk3p2fchKWbt8hH0GlsHbC8JX5di1otywrRFWpC1yuf2eTQ05OtAvo6x"
    "SwH5OkPP19mxv9VseHtxuPKfThS+qHqEM4IxItxHe16wCMEkMW8ljKwy0NSbb2Lv7EShMK"
    "9HGjXlIJ8DGvIoeQBoyKAhm6VgQEY7ZLRDRjtktJsnKSGjHTLaIaMdMtqHmQsLGe1vYZEh"
    "o33cCwyHxfXvjb4P6MpKmtlpqdYlOtCvN9avYyTvsIuVKvZrSyARwhoMMUfMsDjAfvBPs1"
    "R08S/SAf4dRcSkXkJbBsSk1kXDWoe28bDiDjQ0Q2+g2BqconeLvfkdfb4hNg2UEcfihGlT"
    "4DFMplpBPvfVBl6zJUFrOrQOkbwLEX3yUHKXKfLIIwnQU+AwRjzkeIh6RHTkYoJySX0+nT"
    "/DC/lj+D3Damevfh6xRYD0gWh519fTISxXE5arj4U2xZDqKi6HEDfaEHAIFkGwaIDw7k+R"
    "3Ff2zyPxIsK/IC/+6YokIHlCo0gOkqmWnc99VSRzUc8/Ub4kaE2NMEPYe0HCj4icMBGL0W"
    "otIUOCIh8xKv7uVaXv1neDTCSDP5km6avv0IZoxQCc2SDz+5b5K+qxpasAuEHoSzQg9Yco"
    "9W/lrkUqO7zU1ajBDC/P7DML+Kt0JhoXn99AFhspiyEreAdZwXG7Jj1vw5pghDKx+4xgUD"
    "z6VjzeRM61LEhNSry+c1yXP98SMCq4SMPZ9WVCOOp7mzPsIbHyLVixxJuHG6yxRAZnypm8"
    "vrYQUe5GibMSIayxyWuMn7DDwo0OTi+TQrdPjVZwyzWiGninJICzBs7JSyu1cTXKGUFPhU"
    "r7M9Z7qaFxVj4NmKWZjlGk6gRpg7wi3Zvtot1mqGzjXuv7k0lG0ya1s9Nd4/9rbNh0vslW"
    "uUmVBIMJv4yrr28eR9BR13Mq0NVN1tWhWdS+v6+kcaY2/gUyaB4Mnbq6Zm89NA/Oe8R2U/"
    "WR96cd1FZvC3DhEy/Ay98AXf3+5cveqhOkWE1aJfJKboRUTNIuRcKSClleT478Y+nYS7Qm"
    "QSL0QuboKb5I7xFG8p1F2YDQQMrxpY1vokjH+FpJ9/BJ4PDV5Fs7YEk+BqRKmiAOpqg+Pc"
    "NhZKVhH6fTR2NqdGYbFza/pilRpgWDwmSDYr1axFMwrlbrvKaEVTZ5laGefd9nXMmKkuYi"
    "KIghN7krE7L5hFRtS6ecXjywJWlr6ii2JJS6dwmwwaXuZ1yvu4nlTMWATIemTUajvdYLze"
    "mq3RCkHGfOdlfRyXpLTPSB0jxzWiIZYYit+zR5Yb0qkozrE1wzAkhs3SaxlUa+3sbOKUbX"
    "k7X7NIfIn2+YN1yk3E3eMHRybG+PGlIgeB3nKiqUl+s0ibFBdUlDKFnCozlKDHiZd+Vl3l"
    "MDdMOWomftxnexvZEYKBBC9YhxYgB0qR1WekKyEPSRNUNcmODrhXShztOF6nX4Vx0Vn9Zk"
    "P/96Q1xc4/qRdfOLdbh+mAK7Avj3qpXTwlV+7ZEZ5X/07yjfK7/oz0++vfEY78M6AzLdpP"
    "VGZGw7WmnuCRiQ4xRD0wYD0g/oPLK1StIkkhE6x7tXfaG4p+dDq1/ELA2AM4IRItz99v0r"
    "wh5zmKJ4qolLy1SQIbKx0cZ/PbP8QKl+1W/wItUId/nRYZsuSYf1bZIOqyWtIXUfVfZYkx"
    "81pxkhyP0w62WsIydt+rVCxgklBI23DRqvdX5NrVumAh9cR06gmjYn2h6gLFw4rDVoa1jL"
    "e8+A9LPv/w+CYuNJ"
)
