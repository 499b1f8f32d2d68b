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
    "price" BIGINT,
    "setup_fee" BIGINT,
    "list_price" BIGINT,
    "entry_id" INT NOT NULL REFERENCES "catalog_entry" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_price_list__entry_i_c2098d" ON "price_list_row" ("entry_id");
COMMENT ON TABLE "price_list_row" IS 'A row of a price list. Its amounts are in millionths of the currency''s main unit.';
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
    "paid" BIGINT NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT,
    CONSTRAINT "uid_invoice_store_75a977" UNIQUE ("store", "sequence")
);
CREATE INDEX IF NOT EXISTS "idx_invoice_number_e4a8aa" ON "invoice" ("number");
CREATE INDEX IF NOT EXISTS "idx_invoice_custome_59a26b" ON "invoice" ("customer_id");
COMMENT ON COLUMN "invoice"."status" IS 'InvoiceStatus';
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
    "eJztXW1z2zYS/iscfUluRudJJNnO9ZvtOq0usdWxlbtOMxkOREISziTBEKBtXS///QBSfC"
    "chQhIlisWHpgmwS1IPl4t9w+LPno1NaJGzK+ghY9n7Sfuz5wAbsr/kZvpaD7huMs4HKJhZ"
    "ASlIaGaEesCgbHQOLALZkAmJ4SGXIuywUce3LD6IDUaInEUy5Dvouw91iheQLqHHJr5+Y8"
    "PIMeErJNE/3Sd9jqBlZh4VmfzewbhOV24wNnbox4CQ322mG9jybSchdld0iZ2YGjmUjy6g"
    "Az1AIb889Xz++Pzp1r8z+kXhkyYk4SOmeEw4B75FUz93pidjPV2/n0z1x9uprvckADKww8"
    "Flj0qCX7/gj/D3wfvR5ejD8GL0gZEEjxmPXP4Ib50AEzIG8NxPez+CeUBBSBFgnID6DD3C"
    "H6mA7M0SeOXQplhy+LIHz+MboSkCOBpIEE6k6hAQ2+BVt6CzoPzTGJyfCwD919XDza9XD2"
    "8Z1d/4LTH7DMKv4349NQjnOOoJyvyjkkB4Td5BdN+/e1cDXUZViW4wl0WX3ZHC8NPOIvzP"
    "x8l9OcIplhzKJjKo9j/NQqSgK04AbQG4HAx+ZZuQ71Ya07d3V7/n4b75PLkOwMGELrzgKs"
    "EFrhn0XEHPn1LahA/MgPH0AjxTL8zgAa6iLU7ZAzs/AhywCIDkv5j/vmjJ8k1Ebx3qrUoX"
    "tGRWvKhxOh3GhK1Z2a7R4q+yuP1jMBgOLwfvhhcfzkeXl+cf3sWrXHFKtNxdj3/hK15GlD"
    "cvgaBEc/zMEKTIhhX6uVRxrFnOor90S31Mx3e3j9Oru98yOuTnq+ktnxkEo6vc6NuLnF6J"
    "L6L9ezz9VeP/1P6Y3N/mVU1MN/2jx58J+BTrDn7RgZnGJBqOhrJrrkGxJ7XqRgwdXHcH56"
    "NaVs1IYNWMClaNQSVNx4Sjgxhf1IH4ohrhiwLAxJ/9Bxol6qka4RRLUxAfdIVoXopncI49"
    "KGM8Jhw72Y5rHNsizIcwHTPaY05hiX6uhj1mUKifpMF+g32HBoZxwVqPpoSmupEi2mSm96"
    "40z3cchjx7CnsGPe0FMaHxqbYALvlJA5qHLYv/Lo2CJ0g0ZrJryDE8aDNfQOMTfc13LPQE"
    "GS2BTFYcA571cu+0wdvs4E4E/5dYMyL6/SwYx/Uomoo2CCJowPJL4Bb5bzHLZhfuFKygg3"
    "lxLVFkYxPaLqbsU119gqXRhxyFUK2hhFZ/gkeMQphoAYmUsZlwdE517MuYr9Ybc/Yw0HM9"
    "VBa5rMY8x6b8qBp+FLOH+PNKoJxwKIArAG6JMn5cYveRsldRpoeTSaEKJoxMJzHdRuNyyq"
    "w47EBm3L0wiw5QDT5Db6W5HjYgIdoLoMYSkqK1KMHXtjxp+9V3w4lSLjYyGiSi76D+qKM+"
    "qrVHMcoFmT8kF+SKOTqI7v6XP4PJtIUXemWuX+SrlDAfzmt516yyOEjiKfUeLGw8sXUGuy"
    "40dfm0Uxn/HpJQpxMRO4kcVEvsoiD3/RA8V8EsiueEVlH05ddPjvcmzLgJyDU814Cz0pim"
    "5nP9OC6GKGH2DmL2zpnGHwNBogEPsv+MJXqGZl9zuFGksaeBTGKLNlQztygxt7721lfm89"
    "wx/6YK1Y5of6VehoSZ0OF043BQw04YDirtBD6VXZ/W0ae68K7JOwjt/k0wtrCgcvGtVAxp"
    "li7FiXfUEKl4JTZ8u7TubwpfK0BN83RCcEXW0u3vU3H+MDaWPk/uf4nI80nFfCjtGck7EW"
    "mupmS5m4VrLbEm7wAD5PUGWlaFSZklENqVdkCqG4x2/8mOr73YXMVupD7jfJux4uDyv/ie"
    "xzMuuxl1qkZzv65ytfWXvMu61knIoSsjpb6RUpHJFuwE4QwKYplQXKSA6kIcMyh468AbqX"
    "UZhFM8HQR5WMdLrHYSC44MD6wU4b1DDva+OIiSoh8TcXTJiTlw5JhA6rv6HMohn+HaCv2W"
    "hYaPAz4vLNXl5T7LpuDfFv7AntelYqppli5pnZ1CJwVPMgdxEd+P2INo4XyCqwDmMXsk4J"
    "SKc0le4cQQ/hHJUDSafH4eeIn9wYxoMQDCHAKfeLh9nD6MbxjSx/HQpwh6Fb55NNUXeeWB"
    "ptIDpeWtaesUWeOXIA8TJlyCGvwzbUyJBmxerR0mXpCj2ciyGBNdEk7Oq6Ajs+sN0WyGt8"
    "YEgZbWV+//DmqnZqtVv4oCqChAtyFWUQAVBTjxKAA2fbmNqSmWDuK7fyG2kaN/94FDES0R"
    "ZJHNkefskgd0YN+zwusXoa88/iajXSLkVbir8XCXCH4V7+p0vOvUaglPLtx1SIBPPtp14x"
    "OK7YpmAtFcX1jdnKbaHOlyNGAEDQj6GvaCTVwLHxLK/mFC7w3RZv4KemfaVTjMBnjcKqwz"
    "ptjn27o0EF/jTcnesEbuoCJdrVb61ZEu159ZyChdBQQuVpqpczuyR3V6OYyqWzmMCn0joQ"
    "2QJQNwzNBBD7aR3koBYLpkXXmGSTWxqgW0hRdIKjAeM2wFcN5Qb5GaaAReFxDywhZifQnI"
    "Ukol5xn3AnfLFEcDDZNDHcBsG8QuWmaJYGxB4IgUSJo5h/qMcTelsOORwxb7X08mn/mV42"
    "L/63G+mv/L3fXtw9v3wWtgRIhWOKDHbR/VLtmu1UBqIGggNShrV227wJHLTiQsh0O51ztd"
    "jIFpepAQGYxTLJ3D+LwWxucCjM/L5NgvD6SI5Dhm6RzGdbZjVu/GLGzG9OBCstYh4egctu"
    "f1xFcgvcUqB6qHLRtlIM5ydQ7mQT1NLFDEZTBvacXlWZUNJ2HDUfZa2c+z3ZIcvRD1LKPC"
    "XALzhYd9qWNeAobDF04dSJnsvyQiauAhKdJpNiXQEgJteJBjsk2nogynOijjlJsUpVJCzj"
    "PmbXVKvr8158dPD9ACFV0rot644VVO96UXsqaZjyZI1+0I0YRfo0sANZoKZosodr4Q2Ctv"
    "LL+e7G9oLc/IdJ/UawBaDcjmhOtXdrOwM2SS5/imsrCtzMIakj0/je72/Ny/Ndfe3GDXsr"
    "DBkqR7cA55ibuURJewqsKCHOJhYUFLGvVE1lXJWpgyvASnEaSI9tyYh9D1qUnROSeq+c5p"
    "LIOqGOkAxUjx11EX4Jihg8tgA0fpRTpHSo+kudQ2mq1L2uUTLc0nWY5YoTSslWYZCvIsw4"
    "L6QIT4W4XqMowqUte6SF0mq8Negf5f7EitExkmtVbUWissS+5oyoRDnSa/w5GgwRYHGdxj"
    "BgX7DrCr/fJN75e3kFOWNqkW7JhBCfYOgk3BaxF0Qcu2Nb2y9Le29CmmoGRLjQjziEOhvj"
    "Xq/Og6v6LY9Za5Uh/z+1lzgYSIu82KvLcOXz7GTyt9GvBFDaX+Pm/fp84CvihuCymLiYl6"
    "oYJDNyXs2Ala6027pbFI4SlmWcYObZI/xhkExRdSfBvSu+nT27ZP603U3U2fE8JmN9Tn0n"
    "8ln8uab+LAKWZ/7K8spWXb1YRVKTKFJsCjFR02o6m++Dw1j+4/r7ZLCq3aveto2qb5U72h"
    "WXHOk6Cmwaw656lVBlhrMmWIQlvKmY4ZlDO9S5QoqJGTihHFHKq4fWPQ2XfNLYuts5yHSe"
    "Ecwbw62QxOSyqDQuutxHiJzbrNzZL02JZsjxGj6oD2621X2zZbVRCq2kE568a1gLHVMpBh"
    "VIn81i0DypY6YANwFSY8bqB2XUYs/QKyfPvB/y+ycqsobTuitBsDFdI7AcfsOqe7YNfZDV"
    "hQHEXUojB1TTndYZfpUfVFXSnNKso6Qrq78xjIYZUDGQlptRMZ7iVCEZ1yIDu5DPUFDqQ6"
    "NqRx01c172u4eZ86uqlJ8d3uxBt12s1enDZ+QGLVyR/VAp7l6qCUD+t09htWt/YblvT2I9"
    "h6ltsRlebpIMjNKOtlYCN70GC2p1TKOORUSeNdk8Zrm1/S6k5zqRjcnoJAFWVg0hGgPTYn"
    "aqNjnZa9Fhx58+P/YwAFaA=="
)
