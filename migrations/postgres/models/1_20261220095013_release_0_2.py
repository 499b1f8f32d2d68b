from tortoise import BaseDBAsyncClient

RUN_IN_TRANSACTION = True


async def upgrade(db: BaseDBAsyncClient) -> str:
    return """
        CREATE TABLE IF NOT EXISTS "heartbeat" (
    "lane" VARCHAR(64) NOT NULL PRIMARY KEY,
    "at" TIMESTAMPTZ NOT NULL
);
COMMENT ON TABLE "heartbeat" IS 'When a lane of due work last got something done, or had nothing to do. In real time.';
        CREATE TABLE IF NOT EXISTS "job_failure" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "job" VARCHAR(64) NOT NULL,
    "row_id" BIGINT NOT NULL,
    "tries" INT NOT NULL,
    "error" VARCHAR(500) NOT NULL,
    "retry_at" TIMESTAMPTZ NOT NULL,
    CONSTRAINT "uid_job_failure_job_bb04ec" UNIQUE ("job", "row_id")
);
COMMENT ON TABLE "job_failure" IS 'A row whose due work keeps failing. It waits, so that it holds up no other.';
        CREATE TABLE IF NOT EXISTS "image" (
    "name" VARCHAR(50) NOT NULL PRIMARY KEY,
    "content" BYTEA NOT NULL
);
COMMENT ON TABLE "image" IS 'An image that entries name. Its name follows from its content, so it never changes.';
        CREATE TABLE IF NOT EXISTS "retired_salt" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "webhook" VARCHAR(64) NOT NULL,
    "salt" VARCHAR(200) NOT NULL,
    "signs_until" TIMESTAMPTZ NOT NULL
);
COMMENT ON TABLE "retired_salt" IS 'A webhook''s earlier salt. Its secret signs too for a while, so the receiver can catch up.';
        CREATE TABLE IF NOT EXISTS "vat_check" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "vat_number" VARCHAR(20) NOT NULL,
    "requester" VARCHAR(200) NOT NULL,
    "status" VARCHAR(16) NOT NULL,
    "consultation_number" VARCHAR(200) NOT NULL,
    "name" VARCHAR(500) NOT NULL,
    "address" VARCHAR(500) NOT NULL,
    "message" VARCHAR(500) NOT NULL,
    "checked_at" TIMESTAMPTZ NOT NULL
);
CREATE INDEX IF NOT EXISTS "idx_vat_check_vat_num_b5413d" ON "vat_check" ("vat_number");
COMMENT ON COLUMN "vat_check"."status" IS 'VatNumberStatus';
COMMENT ON TABLE "vat_check" IS 'One question to VIES, with its answer. It is the proof for a reverse charge.';
        CREATE TABLE IF NOT EXISTS "card_removal" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "gateway" VARCHAR(64) NOT NULL,
    "token" TEXT NOT NULL,
    "due_at" TIMESTAMPTZ NOT NULL
);
COMMENT ON TABLE "card_removal" IS 'A card that was removed here, and that its gateway has yet to forget.';
        CREATE TABLE IF NOT EXISTS "secret_answer" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "holder" VARCHAR(40) NOT NULL,
    "item" INT NOT NULL,
    "option_key" VARCHAR(64) NOT NULL,
    "sealed" TEXT NOT NULL,
    CONSTRAINT "uid_secret_answ_holder_e1ff16" UNIQUE ("holder", "item", "option_key")
);
COMMENT ON TABLE "secret_answer" IS 'A buyer''s answer to a secret option, sealed, and kept apart from all that is ever shown.';
        CREATE TABLE IF NOT EXISTS "bank_entry" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "booked_on" DATE NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "amount" BIGINT NOT NULL,
    "payer" VARCHAR(200) NOT NULL,
    "payer_account" VARCHAR(64) NOT NULL,
    "text" TEXT NOT NULL,
    "bank_reference" VARCHAR(200) NOT NULL,
    "status" VARCHAR(16) NOT NULL,
    "note" TEXT NOT NULL
);
CREATE INDEX IF NOT EXISTS "idx_bank_entry_booked__636fa9" ON "bank_entry" ("booked_on");
CREATE INDEX IF NOT EXISTS "idx_bank_entry_status_51df46" ON "bank_entry" ("status");
COMMENT ON COLUMN "bank_entry"."status" IS 'BankEntryStatus';
COMMENT ON TABLE "bank_entry" IS 'Money that a statement says has arrived, or below zero, that the bank has sent back.';
        CREATE TABLE IF NOT EXISTS "trial_use" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "product" VARCHAR(64) NOT NULL,
    "email_key" VARCHAR(254) NOT NULL,
    "subscription" VARCHAR(40) NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_trial_use_email_k_020a80" ON "trial_use" ("email_key");
CREATE INDEX IF NOT EXISTS "idx_trial_use_subscri_0ff8c5" ON "trial_use" ("subscription");
CREATE INDEX IF NOT EXISTS "idx_trial_use_custome_dd5afa" ON "trial_use" ("customer_id");
COMMENT ON TABLE "trial_use" IS 'A trial of a product that someone has had.';
        CREATE TABLE IF NOT EXISTS "credit_grant" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "currency" VARCHAR(3) NOT NULL,
    "amount" BIGINT NOT NULL,
    "reason" VARCHAR(200) NOT NULL,
    "at" TIMESTAMPTZ NOT NULL,
    "guest_id" BIGINT,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_credit_gran_custome_efb840" ON "credit_grant" ("customer_id");
COMMENT ON TABLE "credit_grant" IS 'Credit that an admin gave, out of goodwill.';
        CREATE TABLE IF NOT EXISTS "dispute" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "reference" TEXT NOT NULL,
    "status" VARCHAR(16) NOT NULL,
    "amount" BIGINT NOT NULL,
    "reason" VARCHAR(200) NOT NULL,
    "opened_at" TIMESTAMPTZ NOT NULL,
    "won_at" TIMESTAMPTZ,
    "invoice_id" BIGINT NOT NULL REFERENCES "invoice" ("id") ON DELETE RESTRICT,
    "payment_id" BIGINT NOT NULL REFERENCES "payment" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_dispute_invoice_e88478" ON "dispute" ("invoice_id");
CREATE INDEX IF NOT EXISTS "idx_dispute_payment_deeb72" ON "dispute" ("payment_id");
COMMENT ON COLUMN "dispute"."status" IS 'DisputeStatus';
COMMENT ON TABLE "dispute" IS 'Money of a payment that the payer''s bank took back. Unless it is won, it is owed again.';
        CREATE TABLE IF NOT EXISTS "service" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "due_at" TIMESTAMPTZ,
    "leased_until" TIMESTAMPTZ,
    "calls" INT NOT NULL,
    "tries" INT NOT NULL,
    "error" VARCHAR(500) NOT NULL,
    "awaits_staff" BOOL NOT NULL,
    "server" VARCHAR(64) NOT NULL,
    "account" VARCHAR(200) NOT NULL,
    "wanted" VARCHAR(16) NOT NULL,
    "plan_digest" VARCHAR(64) NOT NULL,
    "revision" INT NOT NULL,
    "remove_at" TIMESTAMPTZ,
    "state" VARCHAR(16) NOT NULL,
    "confirmed_revision" INT NOT NULL,
    "was_created" BOOL NOT NULL,
    "is_adopted" BOOL NOT NULL,
    "repeat_at" TIMESTAMPTZ,
    "drift" VARCHAR(500),
    "details" JSONB,
    "sealed_password" TEXT,
    "subscription_id" BIGINT NOT NULL UNIQUE REFERENCES "subscription" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_service_tries_7a7257" ON "service" ("tries");
CREATE INDEX IF NOT EXISTS "idx_service_awaits__dae32e" ON "service" ("awaits_staff");
CREATE INDEX IF NOT EXISTS "idx_service_account_210b63" ON "service" ("account");
CREATE INDEX IF NOT EXISTS "idx_service_remove__dd0308" ON "service" ("remove_at");
CREATE INDEX IF NOT EXISTS "idx_service_drift_f015da" ON "service" ("drift");
CREATE INDEX IF NOT EXISTS "idx_service_server_63b7c0" ON "service" ("server", "due_at");
CREATE INDEX IF NOT EXISTS "idx_service_due_at_c2662e" ON "service" ("due_at", "id");
COMMENT ON COLUMN "service"."wanted" IS 'ServiceState';
COMMENT ON COLUMN "service"."state" IS 'ServiceState';
COMMENT ON TABLE "service" IS 'A subscription''s account on a server: the state that is wanted, and the one confirmed.';
        ALTER TABLE "shop_state" ADD "currency_digits" JSONB;
        ALTER TABLE "shop_state" ADD "data_version" INT NOT NULL DEFAULT 0;
        ALTER TABLE "customer" ADD "vat_unchecked" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "customer" ADD "invoice_reference" VARCHAR(200) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "postal_code" VARCHAR(20) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "disowned" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "customer" ADD "city" VARCHAR(100) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "language" VARCHAR(20) NOT NULL DEFAULT '';
        ALTER TABLE "coupon_use" ADD "customer_id" BIGINT;
        ALTER TABLE "coupon_use" ADD "max_per_customer" INT;
        ALTER TABLE "coupon_use" ADD "max_periods" INT;
        ALTER TABLE "coupon_use" ADD "max_redemptions" INT;
        ALTER TABLE "credit_note" ADD "exchange_rate" VARCHAR(32) NOT NULL DEFAULT '';
        ALTER TABLE "credit_note" ADD "footer" VARCHAR(4000) NOT NULL DEFAULT '';
        ALTER TABLE "credit_note" ADD "home_currency" VARCHAR(3) NOT NULL DEFAULT '';
        ALTER TABLE "invoice" ADD "exchange_rate" VARCHAR(32) NOT NULL DEFAULT '';
        ALTER TABLE "invoice" ADD "replaced_by" VARCHAR(40);
        ALTER TABLE "invoice" ADD "guest_id" BIGINT;
        ALTER TABLE "invoice" ADD "footer" VARCHAR(4000) NOT NULL DEFAULT '';
        ALTER TABLE "invoice" ADD "supplied_at" TIMESTAMPTZ;
        ALTER TABLE "invoice" ADD "home_currency" VARCHAR(3) NOT NULL DEFAULT '';
        ALTER TABLE "invoice" ADD "refunded" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "invoice" ADD "replaces" VARCHAR(230);
        ALTER TABLE "payment" ADD "disputed" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "payment" ADD "fault" VARCHAR(500);
        ALTER TABLE "payment" ADD "submitted" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "payment" ADD "bank_entry_id" BIGINT;
        ALTER TABLE "payment_method" ADD "guest_id" BIGINT;
        ALTER TABLE "payment_method" ADD "refused" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "refund" ADD "external" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "refund" ADD "lines" JSONB;
        ALTER TABLE "revenue_change" ADD "is_resize" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "subscription" ADD "reserved_product" VARCHAR(64);
        ALTER TABLE "subscription" ADD "tax_country" VARCHAR(2);
        ALTER TABLE "subscription" ADD "guest_id" BIGINT;
        ALTER TABLE "subscription" ADD "quantity" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "subscription" ADD "period_end" TIMESTAMPTZ;
        ALTER TABLE "subscription" ADD "tax_region" VARCHAR(50) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "cycle" VARCHAR(64) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "business" JSONB;
        ALTER TABLE "subscription" ADD "reserved_quantity" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "subscription" ADD "product" VARCHAR(64) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "language" VARCHAR(20) NOT NULL DEFAULT 'en';
        ALTER TABLE "cart" ADD "extras" JSONB;
        ALTER TABLE "customer_order" ADD "terms_url" VARCHAR(2000);
        ALTER TABLE "customer_order" ADD "canceled_unpaid" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "customer_order" ADD "terms_version" VARCHAR(200) NOT NULL DEFAULT '';
        CREATE INDEX IF NOT EXISTS "idx_customer_vat_unc_53d809" ON "customer" ("vat_unchecked");
        ALTER TABLE "coupon_use" ADD CONSTRAINT "fk_coupon_u_customer_894427c8" FOREIGN KEY ("customer_id") REFERENCES "customer" ("id") ON DELETE RESTRICT;
        CREATE INDEX IF NOT EXISTS "idx_coupon_use_custome_71b30b" ON "coupon_use" ("customer_id");
        CREATE INDEX IF NOT EXISTS "idx_credit_entr_at_0bb62f" ON "credit_entry" ("at", "id");
        CREATE INDEX IF NOT EXISTS "idx_credit_note_issued__27b75c" ON "credit_note" ("issued_at", "id");
        CREATE INDEX IF NOT EXISTS "idx_invoice_issued__f0f31b" ON "invoice" ("issued_at", "id");
        CREATE INDEX IF NOT EXISTS "idx_invoice_status_169cd1" ON "invoice" ("status", "id");
        CREATE INDEX IF NOT EXISTS "idx_payment_created_0acf6e" ON "payment" ("created_at", "id");
        CREATE INDEX IF NOT EXISTS "idx_payment_fault_99aa65" ON "payment" ("fault");
        CREATE INDEX IF NOT EXISTS "idx_payment_bank_en_85838c" ON "payment" ("bank_entry_id");
        CREATE INDEX IF NOT EXISTS "idx_refund_created_f014fa" ON "refund" ("created_at", "id");
        CREATE INDEX IF NOT EXISTS "idx_revenue_cha_at_53b880" ON "revenue_change" ("at", "id");
        CREATE INDEX IF NOT EXISTS "idx_subscriptio_reserve_adcc5b" ON "subscription" ("reserved_product");
        CREATE INDEX IF NOT EXISTS "idx_subscriptio_product_a3d521" ON "subscription" ("product");
        CREATE INDEX IF NOT EXISTS "idx_order_item_product_ccb6cc" ON "order_item" ("product");"""


async def downgrade(db: BaseDBAsyncClient) -> str:
    return """
        DROP INDEX IF EXISTS "idx_order_item_product_ccb6cc";
        DROP INDEX IF EXISTS "idx_subscriptio_product_a3d521";
        DROP INDEX IF EXISTS "idx_subscriptio_reserve_adcc5b";
        DROP INDEX IF EXISTS "idx_revenue_cha_at_53b880";
        DROP INDEX IF EXISTS "idx_refund_created_f014fa";
        DROP INDEX IF EXISTS "idx_payment_bank_en_85838c";
        DROP INDEX IF EXISTS "idx_payment_fault_99aa65";
        DROP INDEX IF EXISTS "idx_payment_created_0acf6e";
        DROP INDEX IF EXISTS "idx_invoice_status_169cd1";
        DROP INDEX IF EXISTS "idx_invoice_issued__f0f31b";
        DROP INDEX IF EXISTS "idx_credit_note_issued__27b75c";
        DROP INDEX IF EXISTS "idx_credit_entr_at_0bb62f";
        DROP INDEX IF EXISTS "idx_coupon_use_custome_71b30b";
        ALTER TABLE "coupon_use" DROP CONSTRAINT IF EXISTS "fk_coupon_u_customer_894427c8";
        DROP INDEX IF EXISTS "idx_customer_vat_unc_53d809";
        ALTER TABLE "shop_state" DROP COLUMN "currency_digits";
        ALTER TABLE "shop_state" DROP COLUMN "data_version";
        ALTER TABLE "customer" DROP COLUMN "vat_unchecked";
        ALTER TABLE "customer" DROP COLUMN "invoice_reference";
        ALTER TABLE "customer" DROP COLUMN "postal_code";
        ALTER TABLE "customer" DROP COLUMN "disowned";
        ALTER TABLE "customer" DROP COLUMN "city";
        ALTER TABLE "customer" DROP COLUMN "language";
        ALTER TABLE "coupon_use" DROP COLUMN "customer_id";
        ALTER TABLE "coupon_use" DROP COLUMN "max_per_customer";
        ALTER TABLE "coupon_use" DROP COLUMN "max_periods";
        ALTER TABLE "coupon_use" DROP COLUMN "max_redemptions";
        ALTER TABLE "credit_note" DROP COLUMN "exchange_rate";
        ALTER TABLE "credit_note" DROP COLUMN "footer";
        ALTER TABLE "credit_note" DROP COLUMN "home_currency";
        ALTER TABLE "invoice" DROP COLUMN "exchange_rate";
        ALTER TABLE "invoice" DROP COLUMN "replaced_by";
        ALTER TABLE "invoice" DROP COLUMN "guest_id";
        ALTER TABLE "invoice" DROP COLUMN "footer";
        ALTER TABLE "invoice" DROP COLUMN "supplied_at";
        ALTER TABLE "invoice" DROP COLUMN "home_currency";
        ALTER TABLE "invoice" DROP COLUMN "refunded";
        ALTER TABLE "invoice" DROP COLUMN "replaces";
        ALTER TABLE "payment" DROP COLUMN "disputed";
        ALTER TABLE "payment" DROP COLUMN "fault";
        ALTER TABLE "payment" DROP COLUMN "submitted";
        ALTER TABLE "payment" DROP COLUMN "bank_entry_id";
        ALTER TABLE "payment_method" DROP COLUMN "guest_id";
        ALTER TABLE "payment_method" DROP COLUMN "refused";
        ALTER TABLE "refund" DROP COLUMN "external";
        ALTER TABLE "refund" DROP COLUMN "lines";
        ALTER TABLE "revenue_change" DROP COLUMN "is_resize";
        ALTER TABLE "subscription" DROP COLUMN "reserved_product";
        ALTER TABLE "subscription" DROP COLUMN "tax_country";
        ALTER TABLE "subscription" DROP COLUMN "guest_id";
        ALTER TABLE "subscription" DROP COLUMN "quantity";
        ALTER TABLE "subscription" DROP COLUMN "period_end";
        ALTER TABLE "subscription" DROP COLUMN "tax_region";
        ALTER TABLE "subscription" DROP COLUMN "cycle";
        ALTER TABLE "subscription" DROP COLUMN "business";
        ALTER TABLE "subscription" DROP COLUMN "reserved_quantity";
        ALTER TABLE "subscription" DROP COLUMN "product";
        ALTER TABLE "subscription" DROP COLUMN "language";
        ALTER TABLE "cart" DROP COLUMN "extras";
        ALTER TABLE "customer_order" DROP COLUMN "terms_url";
        ALTER TABLE "customer_order" DROP COLUMN "canceled_unpaid";
        ALTER TABLE "customer_order" DROP COLUMN "terms_version";
        DROP TABLE IF EXISTS "heartbeat";
        DROP TABLE IF EXISTS "trial_use";
        DROP TABLE IF EXISTS "credit_grant";
        DROP TABLE IF EXISTS "card_removal";
        DROP TABLE IF EXISTS "vat_check";
        DROP TABLE IF EXISTS "dispute";
        DROP TABLE IF EXISTS "bank_entry";
        DROP TABLE IF EXISTS "service";
        DROP TABLE IF EXISTS "retired_salt";
        DROP TABLE IF EXISTS "secret_answer";
        DROP TABLE IF EXISTS "job_failure";
        DROP TABLE IF EXISTS "image";"""


MODELS_STATE = (
    "eJztXVtz4zaW/isovSRbpe3q9qWTndraKrvjJE7adsp2TzKTSbEgEpY4pggGIK1WJvnvC/"
    "B+ASmCIiWQxsNk2iQOSH0AD879/Ge2xhZy6JsLRGxzNfsb+M/MhWvE/lG6Mwcz6HnZdX7B"
    "hwsnHAqzMQvqE2j67OoTdChilyxETWJ7vo1ddtUNHIdfxCYbaLvL7FLg2r8HyPDxEvkrRN"
    "iNX39jl23XQp8RTf70no0nGzlW4VVtiz87vG74Wy+8du3634YD+dMWhomdYO1mg72tv8Ju"
    "Otp2fX51iVxEoI/49D4J+Ovzt4t/Z/KLojfNhkSvmKOx0BMMHD/3cxdGdm1mGLd3j8bD1a"
    "NhzCQAMrHLwWWvSsNfv+Sv8N8n786+Ovv69P3Z12xI+Jrpla/+ih6dARMRhvDcPs7+Cu9D"
    "H0YjQowzUF8QofyVKsh+WEEihjZHUsKXvXgZ3wTNJoCTCxnC2a46BMRr+NlwkLv0+adxcn"
    "7eAOjfL+4/fH9x/yUb9V/8kZh9BtHXcRvfOonucdQzlPlHJYFwPHyC6L57+7YFumxULbrh"
    "vSK67Ik+ij7tIsI/PNzdihHOkZRQtmzTB38Cx6YVXjECtBvA5WDwmdeU/u7kMf3y5uKXMt"
    "wfPt5dhuBg6i9JOEs4wSWDnjPop+ccN+EXFtB83kBiGZU7+ATXja3eWp+sy1egC5chkPwX"
    "89+XHFmBZftXrk+2wgMtu9t8qPFxBkoH7jrZZncuAuYKuksE/BX0AXQBtNa2C9bQQm9mpV"
    "VqMbznE/HSXr6WQ/F/Tk5OT786eXv6/uvzs6++Ov/6bXo6Vm81HZOX19/xk7LwCew+OqGA"
    "43zDEPTtNarh60KGE5O8Sf4xLbbzeH1z9fB4cfNTgfd8c/F4xe+chFe3patfvi/xo3QS8P"
    "P14/eA/wn+eXd7VWZR6bjHf874O8HAx4aLNwa08pgkl5NLxbPa9DGROq0Tggme1yfnZ62k"
    "obMGaeisIg2ZvqTImVFMEOP3bSB+X4/w+wrANFj8G5kC9lSPcI5kKIgPekIMv4sX6AkTJC"
    "N0ZhR7yZwxjqps5kOInAXu8eQjAX+uhz0l0KiPUtD/gAPXDwXjipSf3GoU8c3coJ3i/QUg"
    "gesy5NlbrBeIgI3NNk3ggyX06N8ABAQ7Dv9dwIfPiDKhHgHbNQlaMx0C8BtzELiO/YzYWI"
    "rYXnFNgVow3GP2UCfC/5c4M5Lx/RwYx9UohrJSNFjeoBMI4G7S31KS3SrcGKSgg2lxijCy"
    "7xEk/gJBX8TKspuNzGxVGLaTnf28Qi7jEA50EcBPwAoQ2GDyzC5QxmuwDyheMz7BGZGFXT"
    "YBJmAFLeDi6KKP2fU34NoFBEEHhHpqhZkN9ZA9WBl/FxlWloyfHCvrS7nQZpBXYAZRhE9e"
    "W2jtYZ+JNNsfkdC6WxrRyDHtbKzxjFpaeS8AGxpZbFeQggViHC6gyJqHghrY8Bu2DzbsHr"
    "8MmGIHoGtFN0IysTm4x3n34I6WvURUyjyQUWgOKc0hn9jLIOIRW+Sjqse8RKYtXy0sX4wB"
    "8veVQDmj0ADXAKzIsfADXnwLbScgSHQk5O42Hgf/xgyN3MA2FgG8YQwYU5SJts8IeRTwed"
    "hiMNGVs2zbp3Mm6kZsmjHxFWa/CgQek3MB5ixaaAboc27BkfAr/8H8HnuQYVuz37RvURWt"
    "tOnIiBetLROLh2sO1uaIiD4Eqc2d0WjLi+Qez4Bn74RoFfda0NPxU8J8z0C+DE1EiJybOi"
    "WYIJc4b2WwPW8w2J5Xw8oI8snWkDdv5Om0kUMbOcTS7D1b8Z/ZEoZvVpFmc3cbpVm+b4xN"
    "NnCnNPs9kzfZO20B9H209nzKfU1sEuDYazsySkT+MgvYLpM0KfAY3tzpFD2lKsP2MuMexo"
    "zYptOWDcbDtRlD2oyBXIsK2WGT5JQjGuoYn6p2kCG/Yl+NhOCUDNdyk1r+v4cV9h58Br2I"
    "42c3Gxk+ZcMMmo7bye8fVwhgF4V2htB4gF4Q2TIWjE1EKdhA31whWuXqEnSqpfSoz7gHzu"
    "nh20bmSEzGT1AxaHMo1p+J1cBKZDLpXgbbjGKC6PZvnDHZnnbw0qhNS2uSNQTEhzsC305K"
    "4gh5S+0i1K5AmWwy8PdmtjEDQkJXtGUvhVJdQ85alVRHtHaPIzYdbD4zUQp7HrI6mHlE9D"
    "2Ye8azKtra0170DzMR78W2nvReo+CfHG6SqYrhcB6Vxy00TBjh9+ZptHFkjbGZSP8G8New"
    "EQWQIPY/c2W/8LAUl8v9gL0NYjtWnN7Y/yOEfsx4Zn6f23D2cmS+Fi/mYCpGbjEkJOEJJ3"
    "GdnrQQhU9PakVhfqt4Ph3TrqkUtP1rGexgscXbt5Yx5Em0XU2kMWAzWAurMDyiz3XqQo5m"
    "Ehu3SVq6+uWxWYZNhaWPd7ffJcPLgm3ZRfliy+vJeSptlB9hIsn1Gi6FRuToRqMcaadDdk"
    "e+uSAcHRuAY+GNP5JHpUX/Ak/YcfCGgieC16GwF5dWCcPVbD+W7qISGAI780DP0FlwfQRV"
    "tIqpaAip2OVRrC3cc2m7kGxr9O7a0j2LrR8FDE3n1LiMjRnpqcHQvby+vbj/h/jYuBQYPy"
    "7/8Xh1oQ7zuoEMjc8fkOPU6MPFAY3MbB0ONUw2tr1KTH1MkAU4Uai1RuopiOaa8yCFte1i"
    "Atj28AUcq9sUQpU21eWxl8iWaYqnueUf1Dwz++nQXXXkgCamlq1l2xMkojC0Btdeg6tJnm"
    "4oWsgJNMQyrriEAbWFOCXQ8LaBN2HrMgjnaCYI8mkbE1q9Ba1i5eFnchXeG34yf3JjD1rR"
    "yJNQTMnCc2DPMUV+4BlPSA75AlUn9BXzmx0HfO75NeT3fZFMw98V/lCeFyYXNcTHZiRT4j"
    "r9xmuWIK7i+y3Tx+yl+yOKjAbX7JWgK9zOAqfryBD+K9lDydXs8yNwk+qDha3FAIgcrPzG"
    "/dXD4/31B4b0kVIfkG8z9fkBOsJKOPnb88bkh2igQZORLXJ5N2ixwvj5CwoQJI6NCODUka"
    "0xitUDlG0kCnyMo+oLYLOyHRRn3yJAkIns0NwIXfY/31yBwBNl9g74JF0yWOkDod42EO8J"
    "GZk/RzJBkX+A2qdQrv5DMn6C4J60yoo8aciKPKlmRYY8ywhc33aqMDdHzJVIdW6kjpYTCw"
    "iP7LSscQ4ktxoFg1CVMUKthrRNjIxKceSM+Zw8Oq3hmucvRmFroWnfcRiRv6J8OD+pE7sM"
    "O+vXbC+EZv+6Yh89P6HZr+ARbAVRVedWLga+BLZr/B5A9pH62uUwErFCuxy0y2EKEGuXg3"
    "Y5jNzlkJ63bQHOkUwQ3/43cUE+kZI5ypRTMrce2NCt406Ph32Ne6cJeO3aGdKt2YS89msO"
    "7tdsgl87Nift2BxbRt3o/JqHBHj0bs0bRGlNXkZya95ktcSBv8CfjXVubAur5RraDoi8h5"
    "GniBsQuckwmk5khmxDol2MSrPmelugFywc2xTy6gYlNE80uUSWszZusLN6L9hZteP0Crou"
    "EjjAOMRXbrCucOuiUSUjV1nn578meU/pFlrvW2D+ruzfyjXQel/G3Meebcps6pRAZYyVsa"
    "uw1/JtF8o6EkpkE4T65G1bN3qjH73CQzy4dTAUsOn6CkA5Et21fo/SP7x+YiCovdSOe2fU"
    "Ku/22TfI4dFj24f0dY/Pw02CODBdqi0VKHXoiHKhI4WzhGkO8kucUR2kjNYRdNtJLO4I2j"
    "iMpRigg5cyx388/PBH/+x/nwI3rN4EFoHtMIGPvuHP+7/ZiAUCRWLdPgTUx+ua9tbJvXlj"
    "Zbj8qDZFPaAZFuQP+7DyGs/LgAnx7A8LkS8oW+EtIm/ARXSZXeBRa1GFDR8HvOozgOkcX4"
    "hLevT/BG2P0vYobY+qs0chbtKVATglUFmF6aqwn7cxjrBR9er6ecU8EgJmSNbkKxANhfTx"
    "9vEgQDMhx5ayQKUEnQAu6wkKsYlB4PUgpRt2EBsrSFdSLLlM2AvcijGO81aAnzcAfi5mHE"
    "y2sdmkIkkEYwdBt4mB5InLJa8Y9VAMO71y4JJXd3cfCwL+5XW5EuKnm8ur+y/fhcvABtl+"
    "QRZRpZSbWnt7iFwwE6896MrFE2ckh0N5NpSeegCMoWUxxbXGWC3GOEcyOYwH6fTIzQPQYQ"
    "jK9c0pkU0O65N227lhN1cYhjBou4FbiEO1xw/tu1bb+F3DNn4nYseBOIqsiR2nJJPDuE1F"
    "9vqC7JV67AQtJX3jGcXksO2rNmxO74PuMojj3lqrfjmayUHcP/d9gb7hBusFkuobXaTSML"
    "eCuaO+VybV2p6EtsfBC1xzhcznTsAXaAdDvmJPGj/wtvuCecEFgp4QTxaV4uFC4glymQFU"
    "Q589gf2wtSeqoN6024uEmslI7PUlwYEns79DgsNXATjQvu4/DjXpCya5pfNkekNLbGjLpn"
    "jjSuOdJ9N4S+CtQyC7LMAoouQkIooKRhuPrWNARUF1lzHxtz/eI6cuyD4JFgon+kTH22S0"
    "kvpXjjuETg84PfJ52sGk6AfSjBNjE5btG3ErpT33VDjXVWIinCJcsf6xJ1DX0SxTBcmDW9"
    "6nb0+QfopmmThIxhqxH2/1g9VNONdUEaPBIp18T7weclNNFa4wfnZPnO74HFMCaMjY7L9D"
    "/wM3Cc4EsdnpvXlTbDa3K5rpsFbtyX7nQdE81N7H4O/XVw9RK+2w7SF06YZHTl/7wKZhxr"
    "5HMH6Kq4cTHkFNEe+DSJZI3Lisz8l1SPZIQ7JV9gMdMdyyd0cQQeHnJgdzgUgHorUsSv4a"
    "EnrZiXMbfn9KZfSyx7G3D6WODkylhnxydvJBdr364a1jDgrUgZfDY5yrddUW4xyJxrgNxn"
    "FQQxeHQ4FSOxzG7HAYUk2+sNa2OxPoyNGNeZOCDNMhbWrdIS4g8J4YTGR7ehLWthMM6VlR"
    "fS1a6p5lDur1z+PKLSpl+A0hFeoMvwNk+CnCeR/xMxJy3uhGI+f10yEtOC9lUhf7Y84LM1"
    "z8dA1C4qiGKE9RRBZwbPdZxJBbUv7L/Zd75zrb0PAYtUf8ggK+E7k1kvqYIOsN+IYXe2VT"
    "R/0R8YabJdl8FNR3Q9ImyTGYJHWViANUibDsJaJSzUkyisnB23/kohcQJtTXSDa7rZA5cq"
    "XNkD9l73l88yP78XVleOtShhaHLrw7ZhOjjlasRX/sxoNCkYrPns2m67DMRUpduFHhRQ5N"
    "LXJNPPIkA3VPGZ9hI99QL6q8JwS1SXkoEU4H2gOoERXVu7TDqysh3UQltVuOagnqQqTmpQ"
    "Yq+Y+60EDlw8XDh4tvrmbCPd4DrPlylpNEtvRZi8E9jqUoyw4Q1RnNpw40FBpNUxXamY14"
    "wFlS85MRRa2vo0nE0WlNg3ebdn6dJZVYsrp7v2l7j5L2HtlSO4evsTNiQ4S6tSqPavofoJ"
    "piyLC65b0LSCdnY+vfhMmnJ8jiqevinIH67r9Vygn1g+xNpeEweWxj1ot9jQiXSTXEtRDb"
    "whyhXegmVBpYrY4rIeU1qONadexHdTx2Y9M0Y1oUaJDLpm6INUhyt9spjhcgJIh0QI9gKz"
    "B94K+gDyjDiDeUWEEeHGCJAg5kSHW8gMKcZd4ULxCtrIzAnSOZoHrzmrTIiZXkp6XU5bZY"
    "l+mmB/cAjXuPKSKqhvXrlREVW4kpCIn5UjEiF0OxkkyDkyErX7NtKy0muHxBQUSeZLDTYM"
    "0lQfZPigB0Lf4vm4AlgQz5N+DBQ67Fw0kjCghctIS+/YJA+HiRdDnko9q4OKI4C7b+2rOh"
    "pmRqBoQbdOWqsOdoJiibnrY4xU9rD/HTSmLmmhetr+J7Y7uYfHLtqExRMY4lJTlcE9KJ7P"
    "Qc7tLBYTr2bwRhYVokPvaHlZTAlj64C3Qaf62S9M7helJJBLu9B3R7LbqoIrjFD1xBde87"
    "rt3MatW96Pa8hbq3TEfuVPeiqSObPm8TzaMZwRK+sKE48LkOtsTY2tiOU9XfJGm1e0BhDj"
    "7XSphWwl6dEkYQpLJdyBKKCe7qYVpuakV3ioruktdVlFay8lQTCro6MNvSRgat5Kq3EtPx"
    "u93i8G1q9LDw7ryFGuYmA1s43Ri8AS9RH2lTPuRlWPhPCgOtwgIvThSG5YJYjxX50zrOIt"
    "DMfp2FVWL4Xcpr6PI9+1vFf2ZTGqRZ6dqNpqwGpwvCHCAaJv1gWoccJQQTVCX6j6BL2ZAU"
    "H8lTaUW5s8QpX4t60sXtT1vpyacNevJphX0UzlIZdblAqLVmpbVmvgTGH9iVOicKRPqsaH"
    "VWOE6YD2piIpB5fni4u607Ljih6EOyTR/8CRybjvHQaMCXY1H4ehJcv7y5+KUM+YePd5fl"
    "z4JPcFnCfxFsO8Ef0mn090Rf+2uG9tc4tovi7S3IOq3f35xOlHCq97fM/vbhZylXWTxei/"
    "+dxX8f+1BQGLIJ84RCo94Z9SeMJdtdZRSTK8h59raVc5IPa7DZVN2TK8yE6y4nZoVwcpD3"
    "fGiiz+YKukt2cEJfSv+pEE4P6ZM2UJ/UY31S7ZanIxuGjmzQkcZKOWF1KOwUQmET7AXu19"
    "yy1Ptec7ugjd91YXMcw7a9cd4hjRMPwRq7aBt5UnmVC5O7UH3MUw55QuKSV794IniddMso"
    "uWL7m7izd9aBHkU55+wc8KKOjoNMv3S14sflF7NGntqzqz27Si+F9uyO21qvPbvas6sE79"
    "CeXUUMx9qzq88K7dlVz/eiPbvas6sUi9Ge3Qntb+3Z1Z7d14C69uxqz+4xIdee3fF6djOz"
    "fBXl3X1xM2qVZcFZ7Op5SN/2+M1xnzAxwjYzAjMlxg6Cbh3nztGVQF8wwqFQT68cVi68vL"
    "v7WJALL69Lx+Htp5vLKwZ+iD0bZPs1p6QVoA5Gs4zqIP1TVZHHR2cw86DIadUgeCYEh5M7"
    "305K6IyzkqHnOTaSg75Kqhdhn0XoBL8Gfr9SP08B+7FywOeJNPDdgKcB8RyRwNqAe45Gw9"
    "4N9nzwj4z4lKfTApTKAlQxlEtmjYuUepVVXmXo+7zLpkxzwzzJZNhnb30NdeGyYwphngNN"
    "ZBkLKYNsiayT5Uo1/AcOWYwhq7ETNsLc3TqoNMaDhHbRIFKJOxzCJVJ9Cqt8CuuKi4ol++"
    "iKi6pWXMzWqM5bEtPduegRs//cIwfWdF2MV+gumWiUDLCyPH/JFqVkYN2jNX6BzkxUlTJ3"
    "e95YlpIvFsmNbNMMjtFEqUobSEFIjCywQoSNjvqysVu2T8GSLcsGbsOMpi3yeULTEyZLJE"
    "yO6mlW3VFAYeY9B/VZS/GyyginORKVPdfKBEr7+BkJ8r8f0eeaHZ4STALeJuHz6pfHgtxZ"
    "iVxMZc+Pd7ffJcPL4YzK+arHtARjkP8r0udxEqK/sakXiOtRJ7caT30rN2jngX8TpibzCt"
    "HAg9tcKekV4hfCTq0L6D6zgxg/h6Wl34BProMojVuxbrA7j/+JN+xMh0u2H6oiwIDP0ULB"
    "SIUCgp4QEeeB1p9aBSJ9cnU4uV5FPGHMKVWKJ9Q9n3TPJwU0j0EqI2GPQdLFKF4g1DKxcj"
    "JxfpGZCNZhhTMq7fFQeXV1cbPjHlOxWiSNf5FO49+TvymGtQd300/ZTONah7bepuIO1D2s"
    "+8RW4cJ9yb4W2KlyW77eTpX7wnbbqe5cBOIwN+4T4p3OorJ6b8DPvOQeb0cdKkvcxvQHIm"
    "F1Pew6W0DhC6IAhi6oql2qx3l326F+5YH9fIvqBmoqcP95g21Kl9k7QMya9goOXz7pNRj7"
    "4uNGJWOfLtwzdA0CbU49Wl7dMbw2I7L8DOG0WSNKmRguw05yJJOrsnHeyoh93mDEPq8asY"
    "vCuVR+VYFSm7GVNnSa0HG6rXKeUC+y2ou8QuZzlzXO0R3EX3EEo9MkFphX2aHBIsNB4mQU"
    "0U5BKBlaXz9wiKli6B4+TgcTUfmKxuJTGZGuPCVReYqzmjX0bVMS7gKdRlwCcV7hhvCaBA"
    "ERlCNt0iSLdJqzyHMWXRrnSLaTODRbDvg8kQa+Y/3d8EfIiIgJwUD85XhunEFMJ0yaXtu+"
    "cGc3iyt5On1+SpyfusrWcbonIWRRg6AXG20k93qZdLDtXuEt49/tPDXIQK5PttLxcRXSga"
    "r5TDVGQtfEUGcFjhij+1o/AF2S5JAlSY4dJarWLp9OkOgNYutSjG8UDpi3CBg11tnYNgVN"
    "4o33BQWRcRTw+iI+5mnHwlIlu8brfGOF2fUc6JhOHdOpkhtOV3oZubWc4YAELor6/ZwSTA"
    "LuA2QPc9cClbYd5qi05VDClqLrIR9aJNEmFK3Dq7wS/erwx1E070P39EygYcZ35k2qJcnG"
    "dC6ZZTOFkf8RFq+qKJatqXQa4ci4y1yrnFrlPLY0o9MIdRqhTiPUaYSKn5Q6jVCnEeo0Qp"
    "1GOIEEJJ1G+BoWWacRTnuBdXHY4d07TwSvjailtZScXaLTwnb39AeO5AI6UChv71qCHKFe"
    "g85rwJQaRFwo8CQ3ejnzZNrNKeHmdGwXGQSZmFgCw9UPD3e3Nd57RieyVVm26YM/gWPTEX"
    "o7GyDnSDTrmWWVsnQM8wnKeqYuJqyLCb82/Bu8zLqYsC4mrAC2CseJP0DXWuDP9+F5PRN4"
    "8YsD5k3OfBoNjQ//cOxOp/7jCoGYLulB+QXvNOWCaJY5cNELImBDeLqqC2wXYBdxfz7vYE"
    "VX2GPD2TNcyh7D5qTVCIBhHrFHNPozkvIrxcO1Q7rGIV0fBdDkPRVjPQ6PaUfAtZtUu0lH"
    "CO/xBMljRdS9IDdA7Atyw58uCKzLD2g8kkk01DCzsTuPZHbUs0+ULQmIqQH0AXS3gBvNed"
    "xceCwG6/iEpAgEXljDf4UEDSj3nq1NXJ6Ox1Pg82k6ieU9OdpNNwIvjj7/hz7/19j1V44A"
    "4AYBIEejJYDOpjyb14yh9h8CC0ej46BApz0HOzwHishcD8gkyL9w6SaUMKpWkPz9RomLhi"
    "MNmA1tkSu/CKJO3BEVF38giCYCOBw2Z39CB1lzNsQCz8hjMpQHiQ+4oxBAx0mTGkJTBl3h"
    "jUAWG/JBAjHt19kKO1aEAlv0dbgtol/9m87cV4fn1Ytt2fq1Pd0zigme7f2nUCSfRRHe+t"
    "0dD59MFbmTd2dfnX19+v4s3dbplabdXD2tsXQx8ojC6NW6qtRuHSAbJTwaqiDXB45nFJMA"
    "+BBh46pIRPk6/SKJqFTHv0EiKo+UKx5EAtfl5iMvIOYKUhTlcpLUrOQRbAWmv6OkkMwsbS"
    "xOFhugrU6Kiy86C/QAIkxYrEvOxxYTTOJIGPrM1Sa2oU1sDnSXgWRyVp7mgNlZUTWpQ4Sj"
    "t4pGbwhGf5WJzHmZSKVs5oXtOOz5BodRsM3rY3IrhHvF5qrGVQ4dnKsTFLssxeicYsi1aI"
    "c1zpEdJHNNr2/H9TX5EeV0SkDNEeo1VnmN4QbaPjUwEZq/m1uTlUi1C1AieWgVIyqBd0Ki"
    "cZbAOXppoTQuRjkl0H2Z2tSisNceJr4hGeldpOoFaYVMT/3bRnRF1dnRwmN8trQmDzQmUl"
    "u8RDaFWkIl00kby0m94aRScxzyfJqlpG+zSDXB8kGtOHYDw65YSALK049pLneptY0kJt3b"
    "PKLYtj60dYQ3aKPCfV7LyfMkOiSi0jIPrqVs2sl4lU2sne3ZA5RXiV3GMhDnSIZCuSLfHY"
    "gnD+D52vJBEuimBJM78PoH9/cAur7tC2S3JtE5TzUZhnvwApwUkRdkGR34h4h2cgp5/5s9"
    "ha3brheS6+3fsUIKIja2DOQKhOxm83mRUtvPVbafjyZtaVofVxaVKPNhZVT6o1L5o9JNjI"
    "79fUUdUKXxL5DpLtC6g1Tf7G2ALtBZs989wa00Gh7VVm8LcOETL8DL3gDcfvr48WgVvnJB"
    "iUmltR35HLmCbO3SOoxcMbjd6R0/r2xzBWISwGMMebPn8GKYlZGfmZfe4hLIrLRanScR5q"
    "mWU1RiVYNtbeLrXFV1joM5qE/20KmUPfkNCptfUpUo02qFQmWFQttiXsMq65rQx1Uai4KS"
    "5CIIiHVNn75UyLLYt6emU06JHtmStFV1BFtSl4vuE2CFy0V/YHLdfXjOVBTI5Na8SWk0Y7"
    "mwTQ2AME/YApxElNxfvr1HQWa5BPGJZob35Xat19B4QyHJQMYcyQTDkoapJyTVdSUl0Jmd"
    "+2R24sCT29gZhQ5WqmEkhRZOBEpt64xCh+R239aBZ3VMWC5SHiZhWbdibG8fUKTI1F2YJC"
    "kQJu+S7MkGUTJxaaWZlm08D7z4eFQFE0D6zOTHJ0x4RXLe8SNsHooD/w249ilYs0tbXugS"
    "u8Bmf8dSucgT0c+kPQuw2vNwKM9DQ0v1plDOfVuqK7YUA0u2ngPNTkdRgVCXzlDuKNJy9M"
    "HkaB+RNTUCIuiF2pBLmCeaYL7m27a5QY3JQRV+FcH2gog4p20X3jnCyW3sQbKxouIqjNEH"
    "rgeF8lBTEQkBta4nIVFPQoemHtvLqJKX95XoBDo49ZDBqfUWip3m78uY7Nsf75EDaxwKec"
    "vDdRwcNk5VoAL4X1UbTgvH7J2LHjH7z/Bu2aPyi+G8svubxsJ9WGceSzZpvYkstIwZSaTj"
    "bvPYHbdXYffJXgbctRonmYbxtC4IJ6tav1rSaOOWwgfZvMG4NZIqB6Nzk+s6HQfTDEdQR2"
    "LE23dMlSQmwq1zHlrX9g2PCOW3+g1epJrgLj9tU4XttL4M22mlDhtBFDsvcr3Q8jQTBHkY"
    "Zr0KheyoDJtUyEdEqWOZ9g36iJUGSaE7T6WNeD1ZkWrKT0ubkNJoinGtQVvNPL/3lIqWfk"
    "DkpS7dNr41b+4lmw1qEzBdTHmFZlholYea8CavhJ1EDL8VAmE3j7SP64YJYkm/V34XJwo9"
    "WSNLGHg90GPatF2L5g9fKipawkboZmzK8LJ5gyFB16aZcuSGgyAN3ae+LYguaF7jMq1eaZ"
    "VX2oSOIxDM6z28yXidaV+poU5sJANlOv5gEvZYkESEYCndPCWYXHTNIP0s4qY2TKR7ehII"
    "US364aSkg8XVVDbv+MNqMnG37b7OKCZocerfeB0rLzII50imVsN7EItepPiJEd7d+TOjVn"
    "k/z2J1/iHpk3n8np+eA13DspeIyvlui2STOx2HKC6t+1b0KssRtMYvXWwFBcKDKJE65bCb"
    "DlnTiLh9M2jlHZcKngiptdXowLLExJp5lZnXBlIj7tYsqSeVKHX6gYSeZFPGfbAnD3qRUG"
    "MugTlBHtusnY7pHKG29ap8TlvEfpJSH1KCyXWlGcSsZiEf2k6HpoMRoS5wsmesC0WQJ/15"
    "kNKNcAUe0ee6woxV0ikkxzZxr6tfHptXIGVeH+9uv0uGl5dlDMUxX4m7fq8qMG3LaEqmEe"
    "1bRHMUuUTtS2j2F4x0Cd3nq7DvsiAcKbs5bwpIWrBhBkrH7YxJugnL3fhRgZxQb+etIACF"
    "WwpWkAJIiP3Co4IwAQvk4A34AxE8jyh4lBB/YDiScjoORDUiaaiH6JQlhVnXHDSkLAULxz"
    "aFp0mD4TtPpOvxlGTXaj0ephw/M/lHxPG5+icGuUDUpPoN5Ec7juDEVblKvQTCiz8JkmYa"
    "0pJyNCqbPrvmbLRJ2ajP2Kh4dtdix25DA8KMRGckdc5I8uBWLmIhJZjgnh6m7zgHzOgQuV"
    "AhnCDiQxTN+ixAud4wkIyfBLiHNgeECkaneopVykkswAH4CVeZAkEYantvbCAyRKqU6z9L"
    "9duH9HWP75B1scgJXs9ZkvGT2NiH4Cx72bf2tbz89f+++GqV"
)
