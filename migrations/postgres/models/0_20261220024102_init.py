from tortoise import BaseDBAsyncClient

RUN_IN_TRANSACTION = True


async def upgrade(db: BaseDBAsyncClient) -> str:
    return """
        CREATE TABLE IF NOT EXISTS "aerich" (
    "id" SERIAL NOT NULL PRIMARY KEY,
    "version" VARCHAR(255) NOT NULL,
    "app" VARCHAR(100) NOT NULL,
    "content" JSONB NOT NULL
);
CREATE TABLE IF NOT EXISTS "audit_entry" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "at" TIMESTAMPTZ NOT NULL,
    "actor" VARCHAR(254) NOT NULL,
    "action" VARCHAR(64) NOT NULL,
    "subject" VARCHAR(254) NOT NULL,
    "before" JSONB,
    "after" JSONB
);
CREATE INDEX IF NOT EXISTS "idx_audit_entry_subject_a57072" ON "audit_entry" ("subject");
CREATE TABLE IF NOT EXISTS "counter" (
    "name" VARCHAR(100) NOT NULL PRIMARY KEY,
    "value" BIGINT NOT NULL
);
COMMENT ON TABLE "counter" IS 'A running number without gaps: a rollback takes the increment back, unlike a sequence.';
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
    "clock_stopped_at" TIMESTAMPTZ
);
COMMENT ON TABLE "shop_state" IS 'The one row that every process watches.';
CREATE TABLE IF NOT EXISTS "catalog_entry" (
    "id" SERIAL NOT NULL PRIMARY KEY,
    "section" VARCHAR(32) NOT NULL,
    "key" VARCHAR(64) NOT NULL,
    "position" INT NOT NULL,
    "document" TEXT NOT NULL,
    "revision" BIGINT NOT NULL,
    CONSTRAINT "uid_catalog_ent_section_15fc54" UNIQUE ("section", "key")
);
CREATE INDEX IF NOT EXISTS "idx_catalog_ent_revisio_5f8ff3" ON "catalog_entry" ("revision");
COMMENT ON TABLE "catalog_entry" IS 'One entry of any section, without its prices. Entries are archived, never deleted.';
CREATE TABLE IF NOT EXISTS "matrix_cell" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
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
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "option_key" VARCHAR(64) NOT NULL,
    "value_key" VARCHAR(64) NOT NULL,
    "cycle" VARCHAR(64) NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "product" VARCHAR(64) NOT NULL,
    "min_quantity" BIGINT NOT NULL,
    "revision" BIGINT NOT NULL,
    "price" BIGINT,
    "setup_fee" BIGINT,
    "list_price" BIGINT,
    "entry_id" INT NOT NULL REFERENCES "catalog_entry" ("id") ON DELETE RESTRICT,
    CONSTRAINT "uid_price_list__entry_i_ee27f8" UNIQUE ("entry_id", "product", "option_key", "value_key", "cycle", "currency", "min_quantity")
);
CREATE INDEX IF NOT EXISTS "idx_price_list__revisio_460983" ON "price_list_row" ("revision");
CREATE INDEX IF NOT EXISTS "idx_price_list__entry_i_c2098d" ON "price_list_row" ("entry_id");
COMMENT ON TABLE "price_list_row" IS 'A row of a price list. Its amounts are in millionths of the currency''s main unit.';
CREATE TABLE IF NOT EXISTS "outbox_message" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "channel" VARCHAR(16) NOT NULL,
    "topic" VARCHAR(64) NOT NULL,
    "destination" VARCHAR(2000) NOT NULL,
    "payload" JSONB NOT NULL,
    "status" VARCHAR(16) NOT NULL,
    "created_at" TIMESTAMPTZ NOT NULL,
    "due_at" TIMESTAMPTZ,
    "tries" INT NOT NULL,
    "log" JSONB NOT NULL
);
CREATE INDEX IF NOT EXISTS "idx_outbox_mess_due_at_64bdb2" ON "outbox_message" ("due_at");
COMMENT ON COLUMN "outbox_message"."channel" IS 'Channel';
COMMENT ON COLUMN "outbox_message"."status" IS 'DeliveryStatus';
CREATE TABLE IF NOT EXISTS "admin" (
    "id" SERIAL NOT NULL PRIMARY KEY,
    "name" VARCHAR(200) NOT NULL UNIQUE,
    "password_hash" VARCHAR(255)
);
CREATE TABLE IF NOT EXISTS "customer" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "email" VARCHAR(254) NOT NULL,
    "email_key" VARCHAR(254) NOT NULL,
    "login" VARCHAR(254) UNIQUE,
    "password_hash" VARCHAR(255),
    "email_verified" BOOL NOT NULL,
    "name" VARCHAR(200) NOT NULL,
    "company" VARCHAR(200) NOT NULL,
    "address" VARCHAR(500) NOT NULL,
    "country" VARCHAR(2) NOT NULL,
    "region" VARCHAR(50) NOT NULL,
    "vat_number" VARCHAR(20) NOT NULL,
    "vat_verified" BOOL NOT NULL,
    "tax_exempt" BOOL NOT NULL,
    "group_key" VARCHAR(64) NOT NULL,
    "archived" BOOL NOT NULL,
    "created_at" TIMESTAMPTZ NOT NULL
);
CREATE INDEX IF NOT EXISTS "idx_customer_email_k_feb819" ON "customer" ("email_key");
COMMENT ON TABLE "customer" IS 'An account, or one guest order''s buyer. A guest''s row never touches an account''s.';
CREATE TABLE IF NOT EXISTS "token" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "digest" VARCHAR(64) NOT NULL UNIQUE,
    "purpose" VARCHAR(16) NOT NULL,
    "label" VARCHAR(200) NOT NULL,
    "created_at" TIMESTAMPTZ NOT NULL,
    "expires_at" TIMESTAMPTZ,
    "admin_id" INT REFERENCES "admin" ("id") ON DELETE CASCADE,
    "customer_id" BIGINT REFERENCES "customer" ("id") ON DELETE CASCADE
);
CREATE INDEX IF NOT EXISTS "idx_token_expires_cba27c" ON "token" ("expires_at");
CREATE INDEX IF NOT EXISTS "idx_token_admin_i_c3bbda" ON "token" ("admin_id");
CREATE INDEX IF NOT EXISTS "idx_token_custome_0982ab" ON "token" ("customer_id");
COMMENT ON COLUMN "token"."purpose" IS 'Purpose';
COMMENT ON TABLE "token" IS 'Only the secret''s hash is stored. Deleting the row revokes it.';
CREATE TABLE IF NOT EXISTS "coupon_use" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "code" VARCHAR(64) NOT NULL,
    "email_key" VARCHAR(254) NOT NULL,
    "order_reference" VARCHAR(40) NOT NULL UNIQUE
);
CREATE INDEX IF NOT EXISTS "idx_coupon_use_code_d51b74" ON "coupon_use" ("code", "email_key");
CREATE TABLE IF NOT EXISTS "invoice" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "store" VARCHAR(64) NOT NULL,
    "sequence" BIGINT NOT NULL,
    "number" VARCHAR(230) NOT NULL,
    "issued_at" TIMESTAMPTZ NOT NULL,
    "time_zone" VARCHAR(64) NOT NULL,
    "seller" JSONB NOT NULL,
    "buyer" JSONB NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "lines" JSONB NOT NULL,
    "tax" BIGINT NOT NULL,
    "total" BIGINT NOT NULL,
    "status" VARCHAR(16) NOT NULL,
    "for_order" BOOL NOT NULL,
    "due_at" TIMESTAMPTZ,
    "paid" BIGINT NOT NULL,
    "credit_applied" BIGINT NOT NULL,
    "credited" BIGINT NOT NULL,
    "surplus" BIGINT NOT NULL,
    "lapse_at" TIMESTAMPTZ,
    "collect_at" TIMESTAMPTZ,
    "attempts" INT NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT,
    CONSTRAINT "uid_invoice_store_75a977" UNIQUE ("store", "sequence")
);
CREATE INDEX IF NOT EXISTS "idx_invoice_number_e4a8aa" ON "invoice" ("number");
CREATE INDEX IF NOT EXISTS "idx_invoice_custome_59a26b" ON "invoice" ("customer_id");
CREATE INDEX IF NOT EXISTS "idx_invoice_lapse_a_8295cc" ON "invoice" ("lapse_at", "id");
CREATE INDEX IF NOT EXISTS "idx_invoice_collect_3a9cbe" ON "invoice" ("collect_at", "id");
COMMENT ON COLUMN "invoice"."status" IS 'InvoiceStatus';
CREATE TABLE IF NOT EXISTS "credit_entry" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "currency" VARCHAR(3) NOT NULL,
    "amount" BIGINT NOT NULL,
    "at" TIMESTAMPTZ NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT,
    "invoice_id" BIGINT NOT NULL REFERENCES "invoice" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_credit_entr_custome_a6f07c" ON "credit_entry" ("customer_id");
CREATE INDEX IF NOT EXISTS "idx_credit_entr_invoice_4a22e1" ON "credit_entry" ("invoice_id");
COMMENT ON TABLE "credit_entry" IS 'A customer''s credit is the sum of these, per currency. Spending it is a negative entry.';
CREATE TABLE IF NOT EXISTS "credit_note" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "store" VARCHAR(64) NOT NULL,
    "sequence" BIGINT NOT NULL,
    "number" VARCHAR(230) NOT NULL,
    "issued_at" TIMESTAMPTZ NOT NULL,
    "time_zone" VARCHAR(64) NOT NULL,
    "seller" JSONB NOT NULL,
    "buyer" JSONB NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "lines" JSONB NOT NULL,
    "tax" BIGINT NOT NULL,
    "total" BIGINT NOT NULL,
    "reason" VARCHAR(200) NOT NULL,
    "invoice_id" BIGINT NOT NULL REFERENCES "invoice" ("id") ON DELETE RESTRICT,
    CONSTRAINT "uid_credit_note_store_29e0c5" UNIQUE ("store", "sequence")
);
CREATE INDEX IF NOT EXISTS "idx_credit_note_number_d0e670" ON "credit_note" ("number");
CREATE INDEX IF NOT EXISTS "idx_credit_note_invoice_9f11f2" ON "credit_note" ("invoice_id");
CREATE TABLE IF NOT EXISTS "payment" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "gateway" VARCHAR(64) NOT NULL,
    "status" VARCHAR(16) NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "amount" BIGINT NOT NULL,
    "reference" TEXT,
    "message" VARCHAR(500) NOT NULL,
    "created_at" TIMESTAMPTZ NOT NULL,
    "called_at" TIMESTAMPTZ NOT NULL,
    "check_at" TIMESTAMPTZ,
    "for_subscription" VARCHAR(40),
    "token" TEXT,
    "stored" BOOL NOT NULL,
    "automatic" BOOL NOT NULL,
    "redirect_url" TEXT,
    "refunded" BIGINT NOT NULL,
    "surplus" BIGINT NOT NULL,
    "needs_review" BOOL NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT,
    "invoice_id" BIGINT REFERENCES "invoice" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_payment_check_a_64b9ee" ON "payment" ("check_at");
CREATE INDEX IF NOT EXISTS "idx_payment_needs_r_204144" ON "payment" ("needs_review");
CREATE INDEX IF NOT EXISTS "idx_payment_custome_9a9aca" ON "payment" ("customer_id");
CREATE INDEX IF NOT EXISTS "idx_payment_invoice_d0b07a" ON "payment" ("invoice_id");
COMMENT ON COLUMN "payment"."status" IS 'PaymentStatus';
COMMENT ON TABLE "payment" IS 'One attempt. With an amount of zero it only saves a card.';
CREATE TABLE IF NOT EXISTS "payment_method" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "gateway" VARCHAR(64) NOT NULL,
    "token" TEXT NOT NULL,
    "label" VARCHAR(200) NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_payment_met_custome_2e200e" ON "payment_method" ("customer_id");
CREATE TABLE IF NOT EXISTS "refund" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "gateway" VARCHAR(64) NOT NULL,
    "status" VARCHAR(16) NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "amount" BIGINT NOT NULL,
    "reference" TEXT,
    "message" VARCHAR(500) NOT NULL,
    "created_at" TIMESTAMPTZ NOT NULL,
    "called_at" TIMESTAMPTZ NOT NULL,
    "check_at" TIMESTAMPTZ,
    "reason" VARCHAR(200) NOT NULL,
    "from_credit" BIGINT NOT NULL,
    "from_balance" BIGINT NOT NULL,
    "invoice_id" BIGINT NOT NULL REFERENCES "invoice" ("id") ON DELETE RESTRICT,
    "payment_id" BIGINT NOT NULL REFERENCES "payment" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_refund_check_a_8733b6" ON "refund" ("check_at");
CREATE INDEX IF NOT EXISTS "idx_refund_invoice_1a7b50" ON "refund" ("invoice_id");
CREATE INDEX IF NOT EXISTS "idx_refund_payment_9157c2" ON "refund" ("payment_id");
COMMENT ON COLUMN "refund"."status" IS 'PaymentStatus';
CREATE TABLE IF NOT EXISTS "sandbox_record" (
    "key" VARCHAR(40) NOT NULL PRIMARY KEY,
    "status" VARCHAR(16) NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "amount" BIGINT NOT NULL
);
COMMENT ON TABLE "sandbox_record" IS 'The sandbox gateway''s own record, never written in one of the shop''s transactions.';
CREATE TABLE IF NOT EXISTS "revenue_change" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "at" TIMESTAMPTZ NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "monthly" BIGINT NOT NULL
);
COMMENT ON TABLE "revenue_change" IS 'Recurring revenue at any time is the sum of these up to then.';
CREATE TABLE IF NOT EXISTS "subscription" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "store" VARCHAR(64) NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "status" VARCHAR(16) NOT NULL,
    "billing_state" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ NOT NULL,
    "ends_at" TIMESTAMPTZ,
    "cancel_at" TIMESTAMPTZ,
    "awaits_order" BOOL NOT NULL,
    "held" BOOL NOT NULL,
    "fault" VARCHAR(500),
    "import_key" VARCHAR(64) UNIQUE,
    "revision" INT NOT NULL,
    "name" VARCHAR(200) NOT NULL,
    "monthly" BIGINT NOT NULL,
    "due_at" TIMESTAMPTZ,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT,
    "method_id" BIGINT REFERENCES "payment_method" ("id") ON DELETE SET NULL
);
CREATE INDEX IF NOT EXISTS "idx_subscriptio_fault_98cd90" ON "subscription" ("fault");
CREATE INDEX IF NOT EXISTS "idx_subscriptio_custome_818bf2" ON "subscription" ("customer_id");
CREATE INDEX IF NOT EXISTS "idx_subscriptio_method__bcf39f" ON "subscription" ("method_id");
CREATE INDEX IF NOT EXISTS "idx_subscriptio_due_at_f2e634" ON "subscription" ("due_at", "id");
COMMENT ON COLUMN "subscription"."status" IS 'SubscriptionStatus';
CREATE TABLE IF NOT EXISTS "subscription_invoice" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "item" INT NOT NULL,
    "period_start" TIMESTAMPTZ,
    "period_end" TIMESTAMPTZ,
    "invoice_id" BIGINT NOT NULL REFERENCES "invoice" ("id") ON DELETE RESTRICT,
    "subscription_id" BIGINT NOT NULL REFERENCES "subscription" ("id") ON DELETE RESTRICT,
    CONSTRAINT "uid_subscriptio_subscri_2eb43b" UNIQUE ("subscription_id", "period_start")
);
CREATE INDEX IF NOT EXISTS "idx_subscriptio_invoice_08696e" ON "subscription_invoice" ("invoice_id");
COMMENT ON TABLE "subscription_invoice" IS 'Which invoice billed which of a subscription''s time.';
CREATE TABLE IF NOT EXISTS "cart" (
    "id" VARCHAR(64) NOT NULL PRIMARY KEY,
    "edition" VARCHAR(40) NOT NULL,
    "items" JSONB NOT NULL,
    "coupon" VARCHAR(64) NOT NULL,
    "updated_at" TIMESTAMPTZ NOT NULL
);
CREATE INDEX IF NOT EXISTS "idx_cart_updated_d154b0" ON "cart" ("updated_at");
CREATE TABLE IF NOT EXISTS "customer_order" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "reference" VARCHAR(40) NOT NULL UNIQUE,
    "placed_at" TIMESTAMPTZ NOT NULL,
    "coupon" VARCHAR(64) NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT,
    "invoice_id" BIGINT NOT NULL UNIQUE REFERENCES "invoice" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_customer_or_custome_96b412" ON "customer_order" ("customer_id");
CREATE TABLE IF NOT EXISTS "order_item" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "product" VARCHAR(64) NOT NULL,
    "name" VARCHAR(200) NOT NULL,
    "cycle" VARCHAR(64) NOT NULL,
    "quantity" BIGINT NOT NULL,
    "unit_price" VARCHAR(32) NOT NULL,
    "resolver" VARCHAR(200) NOT NULL,
    "choices" JSONB NOT NULL,
    "order_id" BIGINT NOT NULL REFERENCES "customer_order" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_order_item_order_i_a417da" ON "order_item" ("order_id");"""


async def downgrade(db: BaseDBAsyncClient) -> str:
    return """
        """


MODELS_STATE = (
    "eJztXetv4za2/1cIf5ku4A2mecz0Li4ukGTSbraTpEjc22IHhcDIjK2NLKkSlcfunf/9kn"
    "pSEqWItmTTnPOh0xmRR5J/pM77HP5nsvLnxI0OTkno2MvJ39B/Jh5eEfaX2sgUTXAQlNf5"
    "BYrv3WQqLufcRzTENmVXH7AbEXZpTiI7dALq+B676sWuyy/6NpvoeIvyUuw5f8bEov6C0C"
    "UJ2cCXP9hlx5uTFxLl/wwerQeHuPPKqzpz/uzkukVfg+TapUd/TCbyp91btu/GK6+cHLzS"
    "pe8Vsx2P8qsL4pEQU8JvT8OYvz5/u+x35r8ofdNySvqKAs2cPODYpcLPvbfKaxPLur6ZWX"
    "cXM8uaKABk+x4Hl71qlPz6BX+Fvx5+f/zx+IejD8c/sCnJaxZXPn5NH10CkxIm8FzPJl+T"
    "cUxxOiPBuAT1iYQRf6UGsudLHMqhFUhq+LIXr+Obo9kFcH6hRLjcVduAeIVfLJd4C8o/jc"
    "OTkw5A//f09vzvp7ffsVl/4Y/02WeQfh3X2dBhOsZRL1HmH5UCwtl0A9H9/v37HuiyWa3o"
    "JmNVdNkTKUk/7SrC/7i7uZYjLJDUUJ47NkX/h1wnavCKPUC7A1wOBr/zKor+dEVMv7s6/b"
    "0O9/nnm7MEHD+iizC5S3KDMwY9Z9APjwI34Rfusf34jMO51RjxD/22uc2h1eGqfgV7eJEA"
    "yX8x/325yIrnDr3waPgqFWjlaLdQ4/MsUkzURrKdOYtvRbj91+Hh0dHHw/dHH344Of748e"
    "SH94WUaw51ibuzy5+4xKts5bdFIJZwjk8MQeqsSAt/ljKOjOQg/4tZ7GN2eXVxNzu9+qXC"
    "Qz6dzi74yGFy9bV29bsPNb5S3AT9djn7O+L/RP+8ub6os5pi3uyfE/5OOKa+5fnPFp6LmO"
    "SX80tVmWtTP1SSujmBgXL38OS4l1Zz3KHVHDe0Gpsqqo4lhYEYf+gD8Yd2hD80AI7i+38R"
    "W8Ke2hEWSMaCeKsSYvxdfE8e/JCoKI8lxUa6Y4ajLpt5G6pjhXs8UCLhz+2wFwSA+l4q7O"
    "d+7NFEMW5o6/lQp6puC5PeUtMnpyiMPY8hz95idU9C9OywTRNTtMBB9DeEUei7Lv9diOJH"
    "EiGmsiPHs0OyYrYA4gNTFHuu80jY3IiwveLZ5GBSW9MRH7OBOZH8X0Fm5POHERi7tSjG8j"
    "Z0eNCwG0vg7rLfCpK3Tbh90IK2ZsVpwsgu52QV+JR9qq8/E6n3oTajk6055VzrkezQCzF3"
    "FiRSUjZLCuNYx1DKfDvfeGAvQ8IgdGSey3bMa2RgR/Wwo5g+xN9XAeWSAgBuAVgTZnzLVu"
    "E3BmviBWowYmG0kwnztbSey4k7YcAZ9++7R7PpwHqVWS/x5pElc/t2KW0C0Vhqm6m+9xL5"
    "pUOjJuytmOfTTdKTNwrla8J075Z+cEcZ9DKeWw52styITbOiYt6bFv2Mmc6+R5hF/czMaE"
    "wReSLhKwpC3yZRhJ4xtZckaproCnS6Jafoz7hHzk7h20ZFJObzDVTa+gjFdpnYDC0QOyRq"
    "kYWCwkB0h7c5bLanXX9htSZYdekaEuLticD3Rmkctuvbj0zO+EFA5lKlrzvWL6MfIPK/P2"
    "GIvQj8a6IXJQlHt3JTtBjr1IryL79/RtLkhik3yXTkPyDsvSLGqfnYtAhGMC2a6TsO03cO"
    "EH8Nh0QIh4T9Zy+dJzKfIo8rRYi9DWE7tqlDjfMIibr1ZZLdmY9zA/cPyA7eof4lLIaCmm"
    "BwjsfRYQ894eiwVU/gQ1X5tEunj1bQDq+CMcHiyLdvK2MQScDpIFGn2BPjlTTZekZeWkAV"
    "aYzYuF3a0sXvs4qi1EjaKJSlzzfXP+XT65kc9fjFk6NuRIhU4LHcwzjzFWaAvJwT121RKa"
    "sTOvXKVTLVstnc4QMcXyaFuuoHOfsskhzsVw4u/0schjzMvZlSB4nxw5rK7dpfuZZ9tZOU"
    "wgIlpb+S0pI+1FF+xwkAYhVXXM6A+kJcEAC8feDN2boKwgKNgSAf9bES243EhiHDHStNeK"
    "8czw9/9bIYadWOySlMMmK27DmOCI0D64GoIV+hWgt9zVzDuwGfZ/Nb6vu+Sgbwrwt/os9b"
    "Sj5VkcQkrjNsvkYN4ia+P/ohcRbez+Q1gfmSvRL2pNtZElfYM4S/5nsov1p+fiF+LuzByt"
    "ZiAKQxBD5we3E3u708Z0jvxkKfOSRssc3zoWmXVZ5wKithWmHPzENecuI/J3GYNOCSFD4d"
    "oEsaIbziJTJp4MXx0MpxXUZElxGfzktPcrXrXYRWDG/ENgKVFrUM/4Rut0EQ+vM4LVvs5U"
    "HgS+B41p8x9qhDwaOglRgBjwJ4FMyGGDwK4FHYc49CIW/7AiyQGIjv8Ju4op8o6Rx1SpOs"
    "qS3bsRA53R32Ld6bLuDBczOm17ILeXBbju627IIf/JZG+y33LSd079yW2wR4772WVySKcL"
    "JLmhlF2dC0y2vpx/Tef7FWwlxom2moOtfuywvie9expby2w4gUiYyrXD/u027ouL3b0HGz"
    "tfESex5x5RBfePGqwW2rTpGSXGebnf+a/D2Vezx96IH59/V6JKHD04c65tQPHFtlUxcEOm"
    "OsjV+EvRZ1PKwaCKiRGQj14fte7cr4tPb+lu+b7dED/Or6WMKm21stCiTQHn2DHpe8vUEs"
    "aXjRj3uX1Drv9skn4jq8pcJd8bq75+F2SDgw69T7Viihx7d2pb4VWcIsB/UlLqm2Usi9A9"
    "vUiMVNiogVHDnFfGNaJQxWtef6CxXxn03fvuif/PdD7CX1w+g+dlym8EUH/Hn/M9ljhUCT"
    "arLT+crxJhKfTzow7TwlpZiijaPnW/HyjFbbD12iS7urn9nVZXU1ja4oevbZN7vE0VLJQ1"
    "YnXAtv3YJB4xyxpglnPY8j6q9aOtvnY5381RZnvZ0B7CFsJ93wp8gPk+Z2i5hElP1jTsJ3"
    "EZOdryQ8QKfpZXaB5/Om/VeoH/N2dwgX93gn6Zk3yhPA0w+eflNkxvCefrLCToufvyVunR"
    "Po7BxaW0KMcNBPApil2G+nQgQnKvUCmpmPjpJvvyAYRNfRiE2MAi+olltQLZuMg+k2Drup"
    "TBPxfZdgr4uBiMQ11O8Z9VgMu7iyXdfJ2c3N54rr5Oyy3uXo16uzi9vvvk+WgU1yaEUX0c"
    "VK1Wtvj2Gn2v4qwJ5apUVJsj2UJ2N5ALeAMZ7PQxK1hAHlGAskxmF80gvjkw6MT2T7OJYn"
    "Jnbt44LEOIz7tKls71LZaFIZkoViukZJYRy2J/22b8fubVZsUis9P1AF4iqVcTAf9uPEHY"
    "xYBvOaWlydFHQ4BR2OsmVlP28VyE7c6UK9SgiYK2C+CP04UOEmCcH2i8C3xEyGT2PMG5sr"
    "bmmRDDa0woaGjK51FmAvkn4UwniV/TB3aHJOgjRN6Cyj//HnW+K2pQ3nQbrkXhe5NbCfy9"
    "+oR6p8Po735PPTGTYD6jK9i6kgBfiV9ynfEKRf0rsYDpK1IuzHz4fB6iq5l6mIRfF9cfMN"
    "8boTbmUqXEmOwYY43fB7mATQmPkrM/+RSDMD04FpV+YKLab0OKfIfU16xKUnyb2LEI9DIS"
    "dCEfWZBD5An3iJLIMnmcUzSkLyxO4fIVmXus1vBwkpkJACCSltCSlzZ0EipQ5RJYVx8I5w"
    "OFEcMtupJbb5dm2YQK5zqHPyS/meu68KYz++rZa6JTElJzDOITZOMBl8NKb6aCr5MC+Bw2"
    "63xjJXKaH6TuNFTkp+1DopiSQjtbDavwIcsatpmuQvBbXzNOgqoTnQ7uIot9oOb66Ecier"
    "on5ur5agzdMwrXWxEj/qSher89O789NPFxPpHh8AVrFyxkhka5+1HNwdVTT5ceB7v0ZkIi"
    "tpKgannTVNyTQrjsbvEPaFPWyePKZM1/8DfDda+m7yleqfpTfX3srVxqmgb4mLacVESZDC"
    "CskD4V3nlXa0hNQ4f9kw7khd6nuF9ACZPKxmD3RIxDJl4bVfyOQU5UrCuwil5DzAkUQ94l"
    "V25g4nDEhYHL1zgO4C4s154COdjpFHFpg6TwQlz5ad+DPacyDIsq+CGg7hqHO1gQ/hSA/T"
    "auLbcb5hSQKHQijudAF3Zb8luKX3wGO5U/9aj4U1VYQ0kgyVF6BKB/gP5ODcjTNOs5UYwh"
    "tXNuyX7PYB0B00rVZHcKsfuFaHIaTW27VP5b7OcnTaw7Tz8omDeju/TJKMNn7jiLBBvpfg"
    "wFNtOPC0w4iCTLUtZKoVX0dfgAsCA23U4Z3KBc9R4iMiFdiqa6vU6mXh45eE77Cf0lGvrL"
    "Wjjqy1owb7cKIoXitprUIIzgGtnQN8Cax/+56SnKgQgazoJStcV8au2nuNlxRw0sgGJ40k"
    "DVlVcC8IAPYNYIcgydhBEtfxZFXLHYcX5ASwsTfY2BS/KAWmsvmg6a+t6VOfYklxShfmOQ"
    "WgvjbqIcGRameznMJA5j1KWRCEhbQKC0HcwoS4RY69JGghLEt7xELYBduPVnyZuDiI8lPY"
    "GLpsnCdxM1PQpsJViGpAVEPbpYCoxn57qiCqAVENLXgHRDU08aRAVANkBUQ1NPJCQlQDoh"
    "p6MBWIapiwsSGqAVGNbwH1iGIatxw49HZvuZJaZ0Y+ydycd8Xb7r7B3IMfWn7eerbmVeg6"
    "FaBCB8cCKBwLMI/JGjZuSbWVHmS6yNS9s28DLPMxdwiPnGB7suO9UYIjq2PBQeBKD0nqgL"
    "5JCouwySKsBT8Av5HaFIeBK9ObOnAXaAD29WAXY8EqUlykAzmusxyvRvZV1rhKCaus8ypj"
    "SvlZfRL+2d4yViAxhn2a0TFWt5CpDqlz0FFh8I4KA2XP1TrzST6XjO7GIzOf/THcGUJ6Sh"
    "T5EUIKCYb5MWaSBEPhhLP2BMNAmNTjbCCCMllwgH5z6BJhD6XNrnj3uX+T0OdN5nx+5k+E"
    "nwhvNmez1ZQdC7TBnaBZncZ8eYogI3GnGYkLBsQzVooKCyQ6xxL0yTT5FgI3mfjQKXADGQ"
    "/Q7NIkSSkWuLW2qJ6RlxblZPPm1HoqxVI3y8Xvs4qHpZFoUnhZPt9c/5RPr2efVFFfkShi"
    "arUKOxFIjDtt7KRXWeFJR1nhCZw29o16FW3suuutskgIi6z3Ii+J/bjOGgt0cJycxgvMM5"
    "yi2uHlfSWjjNYEpWRse704m7uv2lcQmIDutlW+9NRxiROwK/GvJIKsP4WsP85qVpg6tiLc"
    "FTpAXAFxnl0U8kB8HErSubssySodcBZ1zsKs8Zj9UrV8MJHImMg65IN9C7B7hMwjKyRPDn"
    "lWZPB10tF4fMMO2H8WD9kmu974O2yUpZflC8k+uqzEsMk+uz4+Ra9dbkAXsiyUe0XYulTz"
    "YaQTpj0ShqxVOXfMQ6MhkwcyebRdCsjk2fdMni07X3WDd9s+EoYDkTim2vdzQWAE3Fvo4g"
    "vmIdgn+q2ElsUIikr0beKqnUi052ykU20OyzmgLhvJA0BdBnVZLwUDEt8h8R0S3yHxXT9J"
    "CYnvkPgOie+Q+G5Ayiwkvn8LiwyJ72YvMBwwN75r+iH0V1baAE9Jz67RgbK9trKdIHmPXS"
    "zVt99aAoEQ1mAfs8c0CwrsBv88f0UV/yod4D9QeEzoP7RhdExod7Rf69A3OFbdgZrm7u0p"
    "thon791hb37vv9wS2w+l4cfqhGlXFDJKp1phOffNpl+zJUEZHcriJe8i5D97KL3LFHnkiY"
    "ToOXQoJR5yPOR7hHfxopxy6QdsOnuGF7HHsHtGzW5g4zxig2jpI1FytWfTIUbXEqNrD4x2"
    "BZTaajH3IYi0JuAQOYLI0R7CuztFclepQE/Eiwn7grzkp0sygsQJnSI5TKdadjn3TZHMRD"
    "37RNmSoIwaYYqw94q4HxE5USoW41UmISOC4gBRn//da0rfje8GaUkafzJd0lfdoQ3Rij1w"
    "ZoPMH1vmr3yPLl0JwB1CX6ABqb+PUv9ObG4ks8NrzY86zPD6zDFTgr8I56gx8fkHyGItZT"
    "GkCG8hRThp5KTmbcgIDJSJw6cHg+IxtuLxTSRgi4JUpyzse8d12fMtDqOEi3Scd18nhOPB"
    "Nzn3HhIrvwUrlnjzaI01FsjgHDqd19fmIspdK3FWIIQ11nmN8TN2aLTWYet1UugDqtAkbp"
    "khqoB3TgI4K+CcvrRUG5ejXBCMVLW0O2N9lBoaZxX4IbUU0zGqVIMgrZFXZHiznTfijKTd"
    "3lt9fyKJMQ1UBzsRNvm/wobN5+tsletUSbA34RezOv6WcQQVdb2kAl1dZ10dOkft+vtKW2"
    "oq418hg7bC0LZraPY2QlvhsnvsMFUfZefavdrqfQGufOIVeNkboOtfP3/eWXWCEKvJq0Te"
    "yI0Qikn6pUhYQiHL28mRvy0de4kyEsRDL2SOnpOL/gPCSLwzLxvgGkg9vrT2TSTpGF8a6R"
    "4BCR22mmxrhzTNx4BUSR3EwRS1p2c4lKwU7ON8ujGmxmC2cWXzK5oSdVowKHQ2KLLVIp6E"
    "cfVa54wSVlnnVYZ69l2ffiUqSoqLICGG3OShTMjug1SVLZ16evGeLUlfU0eyJaHUfUiANS"
    "51P2d63W0iZxoGZD407TIa7Uwv1KfFdkeQ0syc7aGik+2WGO8DpXg0tUBiYIht+DR5br1K"
    "kozbE1wLAkhs3SSx1Y8DtY1dUhjXk3X4NIc4mK+ZN1yl3E7eMHRy7G+PalIgeJPkKkqUl5"
    "s8ibFDdclDKEXCoz5KDHiZt+Vl7uiG3tWJdNNu6JotxcjaTeBiey0xUCGE6hHtxADoUlus"
    "9IRkIegjq4e40MHXC+lCg6cLtevwbzoqzjKyH3++JS5ucf2IuvllFq7fT4HdAPxr08rp4S"
    "q/8cjMZ3+M7yjfKb8Yz0++ufGY7MM2AzLfpO1GZGI7WnnuCRiQZoqhaYcBGYT+PLaVStIE"
    "EgOd48OrvlDcM/IJ1q98lgLABYGBCA+/ff+MsUcdKime6uLSIhVkiKxttLFfT60glKpf7R"
    "u8SmXgLj867NMl6bC9TdJhs6Q18t0nmT3W5UctaQwEeRxmvUx05LRNv1LIOKWEoPGmQeNM"
    "51fUukUq8MEN5ARqaXOi7AEqwoX7tQZ9DWtx72mQfvb1/wHAmIB+"
)
