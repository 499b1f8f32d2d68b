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
        CREATE TABLE IF NOT EXISTS "later_charge" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "gateway" VARCHAR(64) NOT NULL,
    "reference" VARCHAR(255) NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "amount" BIGINT NOT NULL,
    "description" VARCHAR(200) NOT NULL,
    "payer" VARCHAR(255) NOT NULL,
    "charged_at" TIMESTAMPTZ NOT NULL
);
COMMENT ON TABLE "later_charge" IS 'A charge that a gateway has and a restored shop lacks, until an invoice takes it up.';
        CREATE TABLE IF NOT EXISTS "secret_answer" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "holder" VARCHAR(40) NOT NULL,
    "item" INT NOT NULL,
    "option_key" VARCHAR(64) NOT NULL,
    "sealed" TEXT NOT NULL,
    CONSTRAINT "uid_secret_answ_holder_e1ff16" UNIQUE ("holder", "item", "option_key")
);
COMMENT ON TABLE "secret_answer" IS 'A buyer''s answer to a secret option, sealed, and kept apart from all that is ever shown.';
        CREATE TABLE IF NOT EXISTS "price_rise" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "status" VARCHAR(16) NOT NULL,
    "created_at" TIMESTAMPTZ NOT NULL,
    "product" VARCHAR(64) NOT NULL,
    "cycle" VARCHAR(64) NOT NULL,
    "group_key" VARCHAR(64) NOT NULL,
    "percent" VARCHAR(20) NOT NULL,
    "due_at" TIMESTAMPTZ,
    "priced_until" BIGINT NOT NULL,
    "starts_at" TIMESTAMPTZ,
    "notice_days" INT NOT NULL
);
COMMENT ON COLUMN "price_rise"."status" IS 'PriceRiseStatus';
COMMENT ON TABLE "price_rise" IS 'New prices for the subscriptions that were chosen. They may be lower, too.';
        CREATE TABLE IF NOT EXISTS "sandbox_domain" (
    "name" VARCHAR(253) NOT NULL PRIMARY KEY,
    "expires_at" TIMESTAMPTZ NOT NULL,
    "name_servers" TEXT NOT NULL,
    "years_bought" INT NOT NULL
);
COMMENT ON TABLE "sandbox_domain" IS 'The sandbox registrar''s own record.';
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
        CREATE TABLE IF NOT EXISTS "customer_note" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "at" TIMESTAMPTZ NOT NULL,
    "author" VARCHAR(254) NOT NULL,
    "text" TEXT NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_customer_no_custome_45c8a5" ON "customer_note" ("customer_id");
COMMENT ON TABLE "customer_note" IS 'What staff have noted about a customer. A guest''s stays on the guest''s row when they join.';
        CREATE TABLE IF NOT EXISTS "second_factor" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "kind" VARCHAR(16) NOT NULL,
    "label" VARCHAR(200) NOT NULL,
    "key" TEXT NOT NULL,
    "credential" TEXT NOT NULL,
    "host" VARCHAR(254) NOT NULL,
    "counter" BIGINT NOT NULL,
    "created_at" TIMESTAMPTZ NOT NULL,
    "admin_id" INT REFERENCES "admin" ("id") ON DELETE CASCADE,
    "customer_id" BIGINT REFERENCES "customer" ("id") ON DELETE CASCADE
);
CREATE INDEX IF NOT EXISTS "idx_second_fact_admin_i_b17393" ON "second_factor" ("admin_id");
CREATE INDEX IF NOT EXISTS "idx_second_fact_custome_d66de4" ON "second_factor" ("customer_id");
COMMENT ON COLUMN "second_factor"."kind" IS 'FactorKind';
COMMENT ON TABLE "second_factor" IS 'An authenticator app, a passkey, or one recovery code, of an admin or an account.';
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
        CREATE TABLE IF NOT EXISTS "subscription_change" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "at" TIMESTAMPTZ NOT NULL,
    "event" VARCHAR(32) NOT NULL,
    "summary" TEXT NOT NULL,
    "subscription_id" BIGINT NOT NULL REFERENCES "subscription" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_subscriptio_subscri_5ddf8a" ON "subscription_change" ("subscription_id");
COMMENT ON TABLE "subscription_change" IS 'Something that happened to a subscription, which no order or invoice shows.';
        CREATE TABLE IF NOT EXISTS "price_rise_item" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "currency" VARCHAR(3) NOT NULL,
    "old" BIGINT NOT NULL,
    "new" BIGINT NOT NULL,
    "monthly_change" BIGINT NOT NULL,
    "prices" JSONB NOT NULL,
    "skipped" VARCHAR(200) NOT NULL,
    "due_at" TIMESTAMPTZ,
    "starts_at" TIMESTAMPTZ,
    "rise_id" BIGINT NOT NULL REFERENCES "price_rise" ("id") ON DELETE RESTRICT,
    "subscription_id" BIGINT NOT NULL REFERENCES "subscription" ("id") ON DELETE RESTRICT,
    CONSTRAINT "uid_price_rise__rise_id_de1018" UNIQUE ("rise_id", "subscription_id")
);
CREATE INDEX IF NOT EXISTS "idx_price_rise__due_at_6583b4" ON "price_rise_item" ("due_at", "id");
COMMENT ON TABLE "price_rise_item" IS 'One subscription''s old and new price, as the admin saw them.';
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
        CREATE TABLE IF NOT EXISTS "domain" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "due_at" TIMESTAMPTZ,
    "leased_until" TIMESTAMPTZ,
    "calls" INT NOT NULL,
    "tries" INT NOT NULL,
    "error" VARCHAR(500) NOT NULL,
    "awaits_staff" BOOL NOT NULL,
    "name" VARCHAR(253) NOT NULL,
    "held_name" VARCHAR(253) UNIQUE,
    "registrar" VARCHAR(64) NOT NULL,
    "state" VARCHAR(16) NOT NULL,
    "expires_at" TIMESTAMPTZ,
    "settings" JSONB NOT NULL,
    "revision" INT NOT NULL,
    "confirmed_revision" INT NOT NULL,
    "wants_code" BOOL NOT NULL,
    "sealed_code" TEXT,
    "drift" VARCHAR(500),
    "seen_expiry" TIMESTAMPTZ,
    "subscription_id" BIGINT NOT NULL UNIQUE REFERENCES "subscription" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_domain_tries_128e8b" ON "domain" ("tries");
CREATE INDEX IF NOT EXISTS "idx_domain_awaits__6175f8" ON "domain" ("awaits_staff");
CREATE INDEX IF NOT EXISTS "idx_domain_name_e5c043" ON "domain" ("name");
CREATE INDEX IF NOT EXISTS "idx_domain_drift_a3155f" ON "domain" ("drift");
CREATE INDEX IF NOT EXISTS "idx_domain_registr_286d02" ON "domain" ("registrar", "due_at");
CREATE INDEX IF NOT EXISTS "idx_domain_due_at_3ae29f" ON "domain" ("due_at", "id");
COMMENT ON COLUMN "domain"."state" IS 'DomainState';
COMMENT ON TABLE "domain" IS 'A subscription''s name at its registrar.';
        CREATE TABLE IF NOT EXISTS "domain_term" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "action" VARCHAR(16) NOT NULL,
    "years" INT NOT NULL,
    "status" VARCHAR(16) NOT NULL,
    "was_sent" BOOL NOT NULL,
    "domain_id" BIGINT NOT NULL REFERENCES "domain" ("id") ON DELETE RESTRICT,
    "paid_by_id" BIGINT NOT NULL UNIQUE REFERENCES "subscription_invoice" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_domain_term_domain__4933c4" ON "domain_term" ("domain_id");
COMMENT ON COLUMN "domain_term"."status" IS 'TermStatus';
COMMENT ON TABLE "domain_term" IS 'Years that an invoice has paid for, to be bought exactly once.';
        ALTER TABLE "shop_state" ADD "currency_digits" JSONB;
        ALTER TABLE "shop_state" ADD "data_version" INT NOT NULL DEFAULT 0;
        ALTER TABLE "shop_state" ADD "staff_need_second_factor" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "customer" ADD "language" VARCHAR(20) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "invoice_reference" VARCHAR(200) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "disowned" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "customer" ADD "postal_code" VARCHAR(20) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "city" VARCHAR(100) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "vat_unchecked" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "customer" ADD "is_erased" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "admin" ADD "role" VARCHAR(16) NOT NULL DEFAULT 'owner';
        ALTER TABLE "token" ADD "role" VARCHAR(16);
        ALTER TABLE "coupon_use" ADD "max_per_customer" INT;
        ALTER TABLE "coupon_use" ADD "max_redemptions" INT;
        ALTER TABLE "coupon_use" ADD "max_periods" INT;
        ALTER TABLE "coupon_use" ADD "customer_id" BIGINT;
        ALTER TABLE "credit_note" ADD "home_currency" VARCHAR(3) NOT NULL DEFAULT '';
        ALTER TABLE "credit_note" ADD "exchange_rate" VARCHAR(32) NOT NULL DEFAULT '';
        ALTER TABLE "credit_note" ADD "footer" VARCHAR(4000) NOT NULL DEFAULT '';
        ALTER TABLE "invoice" ADD "footer" VARCHAR(4000) NOT NULL DEFAULT '';
        ALTER TABLE "invoice" ADD "guest_id" BIGINT;
        ALTER TABLE "invoice" ADD "supplied_at" TIMESTAMPTZ;
        ALTER TABLE "invoice" ADD "home_currency" VARCHAR(3) NOT NULL DEFAULT '';
        ALTER TABLE "invoice" ADD "exchange_rate" VARCHAR(32) NOT NULL DEFAULT '';
        ALTER TABLE "invoice" ADD "replaces" VARCHAR(230);
        ALTER TABLE "invoice" ADD "replaced_by" VARCHAR(40);
        ALTER TABLE "invoice" ADD "refunded" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "payment" ADD "disputed" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "payment" ADD "submitted" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "payment" ADD "bank_entry_id" BIGINT;
        ALTER TABLE "payment" ADD "fault" VARCHAR(500);
        ALTER TABLE "payment_method" ADD "guest_id" BIGINT;
        ALTER TABLE "payment_method" ADD "refused" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "refund" ADD "lines" JSONB;
        ALTER TABLE "refund" ADD "external" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "revenue_change" ADD "is_resize" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "subscription" ADD "guest_id" BIGINT;
        ALTER TABLE "subscription" ADD "quantity" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "subscription" ADD "language" VARCHAR(20) NOT NULL DEFAULT 'en';
        ALTER TABLE "subscription" ADD "period_end" TIMESTAMPTZ;
        ALTER TABLE "subscription" ADD "reserved_quantity" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "subscription" ADD "tax_region" VARCHAR(50) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "cycle" VARCHAR(64) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "tax_country" VARCHAR(2);
        ALTER TABLE "subscription" ADD "reserved_product" VARCHAR(64);
        ALTER TABLE "subscription" ADD "ahead_digest" VARCHAR(64);
        ALTER TABLE "subscription" ADD "product" VARCHAR(64) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "business" JSONB;
        ALTER TABLE "cart" ADD "extras" JSONB;
        ALTER TABLE "customer_order" ADD "terms_url" VARCHAR(2000);
        ALTER TABLE "customer_order" ADD "terms_version" VARCHAR(200) NOT NULL DEFAULT '';
        ALTER TABLE "customer_order" ADD "canceled_unpaid" BOOL NOT NULL DEFAULT False;
        COMMENT ON COLUMN admin."role" IS 'Role';
COMMENT ON COLUMN token."role" IS 'Role';
        CREATE INDEX IF NOT EXISTS "idx_customer_vat_unc_53d809" ON "customer" ("vat_unchecked");
        ALTER TABLE "coupon_use" ADD CONSTRAINT "fk_coupon_u_customer_894427c8" FOREIGN KEY ("customer_id") REFERENCES "customer" ("id") ON DELETE RESTRICT;
        CREATE INDEX IF NOT EXISTS "idx_coupon_use_custome_71b30b" ON "coupon_use" ("customer_id");
        CREATE INDEX IF NOT EXISTS "idx_credit_entr_at_0bb62f" ON "credit_entry" ("at", "id");
        CREATE INDEX IF NOT EXISTS "idx_credit_note_issued__27b75c" ON "credit_note" ("issued_at", "id");
        CREATE INDEX IF NOT EXISTS "idx_invoice_issued__f0f31b" ON "invoice" ("issued_at", "id");
        CREATE INDEX IF NOT EXISTS "idx_invoice_status_169cd1" ON "invoice" ("status", "id");
        CREATE INDEX IF NOT EXISTS "idx_payment_created_0acf6e" ON "payment" ("created_at", "id");
        CREATE INDEX IF NOT EXISTS "idx_payment_bank_en_85838c" ON "payment" ("bank_entry_id");
        CREATE INDEX IF NOT EXISTS "idx_payment_fault_99aa65" ON "payment" ("fault");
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
        DROP INDEX IF EXISTS "idx_payment_fault_99aa65";
        DROP INDEX IF EXISTS "idx_payment_bank_en_85838c";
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
        ALTER TABLE "shop_state" DROP COLUMN "staff_need_second_factor";
        ALTER TABLE "admin" DROP COLUMN "role";
        ALTER TABLE "customer" DROP COLUMN "language";
        ALTER TABLE "customer" DROP COLUMN "invoice_reference";
        ALTER TABLE "customer" DROP COLUMN "disowned";
        ALTER TABLE "customer" DROP COLUMN "postal_code";
        ALTER TABLE "customer" DROP COLUMN "city";
        ALTER TABLE "customer" DROP COLUMN "vat_unchecked";
        ALTER TABLE "customer" DROP COLUMN "is_erased";
        ALTER TABLE "token" DROP COLUMN "role";
        ALTER TABLE "coupon_use" DROP COLUMN "max_per_customer";
        ALTER TABLE "coupon_use" DROP COLUMN "max_redemptions";
        ALTER TABLE "coupon_use" DROP COLUMN "max_periods";
        ALTER TABLE "coupon_use" DROP COLUMN "customer_id";
        ALTER TABLE "credit_note" DROP COLUMN "home_currency";
        ALTER TABLE "credit_note" DROP COLUMN "exchange_rate";
        ALTER TABLE "credit_note" DROP COLUMN "footer";
        ALTER TABLE "invoice" DROP COLUMN "footer";
        ALTER TABLE "invoice" DROP COLUMN "guest_id";
        ALTER TABLE "invoice" DROP COLUMN "supplied_at";
        ALTER TABLE "invoice" DROP COLUMN "home_currency";
        ALTER TABLE "invoice" DROP COLUMN "exchange_rate";
        ALTER TABLE "invoice" DROP COLUMN "replaces";
        ALTER TABLE "invoice" DROP COLUMN "replaced_by";
        ALTER TABLE "invoice" DROP COLUMN "refunded";
        ALTER TABLE "payment" DROP COLUMN "disputed";
        ALTER TABLE "payment" DROP COLUMN "submitted";
        ALTER TABLE "payment" DROP COLUMN "bank_entry_id";
        ALTER TABLE "payment" DROP COLUMN "fault";
        ALTER TABLE "payment_method" DROP COLUMN "guest_id";
        ALTER TABLE "payment_method" DROP COLUMN "refused";
        ALTER TABLE "refund" DROP COLUMN "lines";
        ALTER TABLE "refund" DROP COLUMN "external";
        ALTER TABLE "revenue_change" DROP COLUMN "is_resize";
        ALTER TABLE "subscription" DROP COLUMN "guest_id";
        ALTER TABLE "subscription" DROP COLUMN "quantity";
        ALTER TABLE "subscription" DROP COLUMN "language";
        ALTER TABLE "subscription" DROP COLUMN "period_end";
        ALTER TABLE "subscription" DROP COLUMN "reserved_quantity";
        ALTER TABLE "subscription" DROP COLUMN "tax_region";
        ALTER TABLE "subscription" DROP COLUMN "cycle";
        ALTER TABLE "subscription" DROP COLUMN "tax_country";
        ALTER TABLE "subscription" DROP COLUMN "reserved_product";
        ALTER TABLE "subscription" DROP COLUMN "ahead_digest";
        ALTER TABLE "subscription" DROP COLUMN "product";
        ALTER TABLE "subscription" DROP COLUMN "business";
        ALTER TABLE "cart" DROP COLUMN "extras";
        ALTER TABLE "customer_order" DROP COLUMN "terms_url";
        ALTER TABLE "customer_order" DROP COLUMN "terms_version";
        ALTER TABLE "customer_order" DROP COLUMN "canceled_unpaid";
        DROP TABLE IF EXISTS "trial_use";
        DROP TABLE IF EXISTS "domain";
        DROP TABLE IF EXISTS "heartbeat";
        DROP TABLE IF EXISTS "secret_answer";
        DROP TABLE IF EXISTS "service";
        DROP TABLE IF EXISTS "subscription_change";
        DROP TABLE IF EXISTS "later_charge";
        DROP TABLE IF EXISTS "sandbox_domain";
        DROP TABLE IF EXISTS "price_rise_item";
        DROP TABLE IF EXISTS "dispute";
        DROP TABLE IF EXISTS "job_failure";
        DROP TABLE IF EXISTS "price_rise";
        DROP TABLE IF EXISTS "bank_entry";
        DROP TABLE IF EXISTS "vat_check";
        DROP TABLE IF EXISTS "second_factor";
        DROP TABLE IF EXISTS "card_removal";
        DROP TABLE IF EXISTS "domain_term";
        DROP TABLE IF EXISTS "credit_grant";
        DROP TABLE IF EXISTS "retired_salt";
        DROP TABLE IF EXISTS "customer_note";
        DROP TABLE IF EXISTS "image";"""


MODELS_STATE = (
    "eJztfetz47a597+C0Zf0ndG7s/Flk9N5552xN07qZtfO2E7TnpwMBxJhiTVFMARprdrmfz"
    "8A7xeQIihSAunnQ9O1iIeUfgCf++Xfsw01ic3eXRHPWq5nf0b/njl4Q/g/SlfmaIZdN/tc"
    "fODjhR0uxdmaBfM9vPT5p8/YZoR/ZBK29CzXt6jDP3UC2xYf0iVfaDmr7KPAsX4PiOHTFf"
    "HXxOMXfv2Nf2w5JvlCWPKn+2I8W8Q2C1/VMsWzw88Nf+eGn906/vfhQvG0hbGkdrBxssXu"
    "zl9TJ11tOb74dEUc4mGfiNv7XiC+vvh28e9MflH0TbMl0VfM0ZjkGQe2n/u5CyP7bGYYd/"
    "dPxuPNk2HMFABaUkeAy78qC3/9SnyF/3v29cU3F9+ef7j4li8Jv2b6yTd/RI/OgIkIQ3ju"
    "nmZ/hNexj6MVIcYZqK/EY+IrVZD9uMaeHNocSQlf/sXL+CZoNgGcfJAhnJ2qY0C8wV8Mmz"
    "grX7waZ5eXDYD+7erh41+uHv7EV/0f8UjKX4Po7biLL51F1wTqGcripVJAOF4+QXS/fv++"
    "Bbp8VS264bUiuvyJPole7SLCf328v5MjnCMpoWxaSx/9B9kWq/CKEaDdAK4AQ9x5w9jvdh"
    "7TP32++nsZ7o+f7q9DcCjzV154l/AG1xx6waCfX3LcRHywwMuXLfZMo3KFntG6tdVLm7NN"
    "+RPs4FUIpPjF4vclIiswLf/G8b2dVKBlV5uFmlhnkHThPsk2u3cIWq6xsyLIX2MfYQdhc2"
    "M5aINN8m5W2qUWy3uWiNfW6q0Ixf86Ozs//+bs/fmHby8vvvnm8tv3qXSsXmoSk9e3PwhJ"
    "WXgF9otOLOE433EEfWtDavi6lOHEJO+Sf0yL7Tzdfr55fLr6/FOB93x39XQjrpyFn+5Kn/"
    "7pQ4kfpTdBv9w+/QWJP9F/39/dlFlUuu7pv2fiO+HAp4ZDtwY285gkHycfFWX10qeekrRO"
    "CCYor88uL1ppQxcN2tBFRRta+ooqZ0YxQYw/tIH4Qz3CHyoAs2DxT7KUsKd6hHMkQ0F8VA"
    "kx/ClekGfqERWlM6M4SOeMcdTlMB9D5Sxwj2efSPhzPewpAaA+SkX/Iw0cP1SMK1p+cqlR"
    "xV/mFu1V76+QFzgOR55/i82CeGhr8UMT+GiFXfZnhJFHbVv8LuTjF8K4Uk+Q5Sw9suE2BB"
    "IX5ihwbOuF8LWM8LPiLCVmwXCPOcCcCP9fQWYk6/sRGKe1KIbyUjR43rAdSOBust9Skv0m"
    "3Bi0oKNZcZowsr8Q7PkLgn0ZK8suNjKzdWHZXnb2y5o4nEPY2CGIPiMzIGhLvRf+AeO8hv"
    "qI0Q3nE4IRmdThN6AeWmMTOTT60Kf883fo1kEewTYK7dQKMxvqIQewMvFdVFhZsn5yrKwv"
    "4wLcIG/ADaIJn7w1ycalPldpdj8SqXe3tKKRY1rZWuOFtPTyXiG+NPLYrjFDC8I5XMCIOQ"
    "8VNbQVFywfbfk18THihh3CjhldCMnk7uAe73sAdzStFWFK7oGMAjikMod85l+GeK5nyWJU"
    "9ZiXyMDz1cLzxRmg+L4KKGcUAHANwJqIhb/SxffYsgOPyERC7mqjOPgn5WjkFrbxCNAtZ8"
    "CUkUy1fSHEZUjch28GV10Fy7Z8NueqbsSmORNfU/6rUOByPRdRwaKlboA+7y0RCb+KHyyu"
    "8QcZljn7DWKLulilTSIj3rS2TCxeDhysjYiIXgSlw53RgOdF8YxnwPPvRFgV91rQ0/VTwv"
    "zARL4MTeJ5amHqlGCCXOKylcP2ssFhe1lNK/OI7+0MdfdGng6cHODkkGuzD3zHf+FbGH6z"
    "ijabu9qozYpzY2yzhXu12b9wfZN/px3Cvk82rs9ErInfBNnWxoqcElG8zESWwzVNhlyOtw"
    "g6RU+p6rC93PEAZ0bs02nLBuPl4MZQdmMQx2RSdtikOeWIhhLjU7UOMuTX/K1RUJyS5aA3"
    "6RX/e1xT99Hn0Ms4fnaxkeEzvsxg6bq9/P5pTRB1SOhnCJ0H5JV4O86C6ZIwhrbYX64Jq3"
    "J1BTrdSnr0Z9wD1/SIY6MiEpP1EzQM2gjFeplYTawkS67dq2CbUUwQ3f6dM0t+pm26MmrL"
    "0pp0DQnx8UTg+0lpHCFvqd2E2h0ok00G/t7cNsvA88JQtGmtpFpdQ81alRQyWrvnES9tun"
    "zhqhR1XWJ2cPPI6Htw94xnV0bh7SlIbx8/PxsO4dvFxTJ1uOpfU+xzTalNsFMj0htuUzoA"
    "C36foThe+slxd/36/v5TYcOvb0vS5O7nz9c3D3/6Otxpvsjyc0JGE1MsrAx9kPve0mvzxq"
    "zyWNlQLB0Nl4ssSeEx48dHXJun2d+Rd8ziJtY7JL6GRRjCHuH/W66tV5Em5Ag7DPFvQ/hp"
    "kpeb9v8IaVw5vrO4LnxqBwWW30pUeTCTL7cZCpbJhIvqzs9amCbnZ7WmibhU1BdO6WfWCt"
    "r+rT4u6C358a1lDHkS8HPKLDi6DDbSrhhP5Eud+ZajmcTBbdJeb/7+1GxTpMrrp/u7H5Ll"
    "ZUOjHDJ+tdT9FnkqCJKMsLDndoNXUqd+dKFRj7TSJfszER0Uro4d8rHyJh4psgSjf6Fnat"
    "t0y9CzRzehshe3ugnTBy0/1u6iliQSv/9Az4CqxD6SXFrluDSkuOyL8NY2Urq2HOztavwg"
    "ta2UFjs/SuCajtS4jp1LqdTg6F7f3l09/EMuNq4lzqjrfzzdXOnDvD5jjsaXj8S2a+zh4o"
    "JGZrYJlxpLvra9Scx86hETCaLQao3MUxTday6SRjaWQz3Ej4cv4VjdbiE1aVNbnrqJbpmW"
    "3C534oWaZ25YSKXWRw9oYmrZXraVIBGFARZcewuuppi9oYmkIACIVUKjCQNqC3FKAPC2gT"
    "dh6yoI52gmCPJ5GxdavQet4uURMrkK72chmX924ohm0cmTUEzJw3PkSD4jfuAaz0QN+QJV"
    "J/Q1i2OeBnwRiTfUz32RDODvCn+oz0uLvRrylTOSKXGdfvNnSxBX8f2e22PWyvmRRE6DW/"
    "6VsCM9zpKg68gQ/iM5Q8mn2evn4W1qDxaOFgcgCrCKCw83j08Ptx850icqRSG+xc3nR2xL"
    "OxPlL88bi1GihQZLVraord6SxZrSl68YItizLeIhQR35GqPcScT4QWLIpzTqhoG2a8smcT"
    "U0QR5ZEit0N2KH/89frlHgyiqtB3wStHDWWiDU+wbiM6Gi8+dIJqjyD9CLFqv140jWTxDc"
    "s1ZVqmcNVapn1SrVkGcZgeNbdhXm5gzGEinUqmqXvahJiOCJS8ua4EByqVExCE0ZI7RqvL"
    "aFqlFrlJwzX5BH0hpvRD1plLYWuvZtmxP5ayaWC0md+GW4rN/wsxC6/euar/T8hOa4gutR"
    "M4i6bLcKMYgtsBzj9wDzl9SHkMNI1AoIOUDIYQoQQ8gBQg4jDzmk8rYtwDmSCeLb/yEu6C"
    "dKOkeZckru1iM7uiHv9HTY14R3moCH0M6QYc0m5CGuOXhcswl+CGxOOrA5toq60cU1jwnw"
    "6MOanwljNXUZyaV5k9eSBv6CfjE2ubUtvJYbbNkoih5GkSLhQBQuw+h2MjdkGxIIMWrNmu"
    "t9gW6wsK2llFc3GKF5oskVsly0CYNd1EfBLqoTwNfYcYgkACYgvnGCTYVbF50qGbnONr/4"
    "Ncn3VB5p9qEF5l+X41u5gWYfypj71LWWKoc6JdAZY238Kvxr+ZaDVQMJJbIJQn32vm0YvT"
    "GOXuEhLt7ZFEvYdH1HphzJQZ2YdAO8Ad5BWjGJfpaBpBdWO+6dUet82mffEVtkj+0e0697"
    "eh6+9IgApkv3qwIlpI5olzpSkCXcclDf4ozqKG3NTmDbTmJzRzBWYyzNGW26UhH/8fLji/"
    "7Z/3sOnLB7E1oEls0VPvZOPO//z0asEGiS6/YxYD7d1IwbT67NGzvD5Ve1aeqBl+GAhHAu"
    "rui5vQq4Es//MIn3FeM7vCPeO3QVfcw/EFlrUYcNnwaiCzfC6T2+krf06P8J4I8CfxT4o+"
    "r8UUS4dFUATgl0NmG6GuyXbZwjfFW9uX5ZcY+EgBmKPfkKREMhfbpzPAjQXMmxlDxQKUEn"
    "gMt2gkZsYhB4XczYlgtiY43ZWokllwl7gVszxnHZCvDLBsAv5YyD6zYWv6lME2lq/Vwlho"
    "bPexo+57E/bSs3vc72ELVgS7pxsaOWT5yRHA/l2VB26hEwxqbJDdcaZ7Uc4xzJ5DAeZPKm"
    "cA9gmyOoNseoRDY5rM/aHeeG01xhGNKk7QZuIU/VHj+0X7c6xl83HOOvZew4kGeRNbHjlG"
    "RyGLfpyF7fkL3Sj90jK8XYeEYxOWz76g2bs/uwswrivLfWpl+OZnIQ9899X7FvOMFmQZTm"
    "eBepAOZWMHe098qkYO0pWHsCvMBZrsnypRPwBdrBkK/4k8YPvOW8UtFwwSPPRBSLKvFwKf"
    "EEucwApqHPn8B/2MaVdVBvOu1FQmAyCmd95dHAVTnfIcHxuwAc6Vz3n4eazAVTPNJ5MjjQ"
    "CgfatBjdOsp458kAbwW8IQWyywaMLkvOYgaHnim/VwU6eLH6m+5ZcJO5HNWAydIYr2Pi73"
    "98IHZdWUOSnhXe6Gc23jG7lWLLcqYntnvA6Uncpx1MmrKkZpw4YzYt34iHVx14psJ73SRO"
    "2SnCFVt8BwJ1G91lqiC5eCcmIx4I0k/RXSYOkrEh/Meb/WD1ObzXVBFjwSK9+YF4PeZuNV"
    "W4wozlA3G6F/eYEkDHyIa/o6GaV5sRH16ft8mK5xq637KZwi9iBCXz8fMzWuNXggSlifBC"
    "jDHHKLlhPnGdL94xRKPuCfls9u2ahB/u0D+p5VRz5Id9FCTLjzRZXt0pAM6AETgD+MU1VQ"
    "q6ZhRTzEUcIrHZJ1+UZo8n6yeBb9PLMsTc8VS4qoqLEuGEGoOdYvp4dUOqu6HcQSxfdDiu"
    "nWjbQax0CLVqIvY37H8UWQgy5Te91qj4ilSGZbqs1UTk34U6Kap7fYr+dnvzOEdby1+Hk9"
    "axw7ZCEb31kcVC3dP1KH2OBxZ5omiTETF63VsR+azkPm8Oiq3G7KlJsdU59eyEFV695555"
    "JHzd1GAuEE1CHzrGHKS30EOIS5y78P3TqokQfxz/9qHbrQNTqSGfXGrOIKde/4q6MdchQa"
    "3X8Bjn2uu2xThHAhi3wTjOo+6S41SgBLemdm5NTbomXZkby5lJbOTowrzJQMbpkjbttYlQ"
    "EMQYvjBaI22nLVnSs6H6VqzUAzur1dufp9VbdGoqMoRWCE1FjtxUxKN2zXHeb3omtEdUZU"
    "SmuKeoz8we4u95GoNTEzn3SPhvNb/nQopKOwQWrjdKPRauNJ6zpa1aBQZcfDm+tcS+8Mm6"
    "7lxMr+Vv7QvZpd39PH5r0WkYiU4I83DCLacUUjacMpG28pO3Cuz9CeAkHqmTGFoFHqFV4A"
    "v/WV1FR0Krtc8yYoY/xl/19O5K/vvrJoXIT3RKMDlnwyDKp7QnY33ex5TmMR897cMjppDV"
    "WHKe6xEvUk3gUB8b9jVlSiOFk/UTgPoIiWOh4igLITXmMWVEk2lrf+SZklAI24nBjMFJXI"
    "xpibnbSk7NPMlAM1vH59vUJPlSS2hPm3uZxhMOTLxMQxej2oK2SZf5l7qQcfnx6vHj1Xc3"
    "M+kZ7wFWhXzWcSLblM6agnsa9+UTfSHSMF10Yd7ksPTTJS3CdIwwxv+YC1/g1U+3KCSOZt"
    "yKFtrERLblvMiidy0p/8f5H+fesXdhliojXAUR9VcibCFSV/kGcCPnHfpOAM9vHa4SxVke"
    "eeX3Y8gC16T2LH4OrsnTuiZNa0XULN2MYnLw9t9Zyw08rtx3jhvmyHV2ns1+yr4nOH91ct"
    "4M4fw9WSD8ODkHJw6Cg7tGRVGfhLuGfHEtfrsO21ykhBGuGm8y+OTAJzcBgw18cuCT0xRZ"
    "jX1yWddKWX+lfEvLhuZKaQvNdg46UQeeTP/lRGECH4puIi8ab1q834n26yyZyZRN4PwNPG"
    "taetZUh24df9rWiF0++k6tPWlG/gBZJCHD6jYBQ0I6OW9m/85icXuRWLap62VZy78llAOp"
    "3cc95D2bNAImlx/MerWvEeEyKUBcC7El7V27D92ECoAFc1wLLa/BHAfTcRrdydJO/rKUjl"
    "yX/4asjmSmQDvD8QqFBJEN6HrUDJY+8sPmuRwjURq2xiINw5SldqiQQmaGxpxl3mA/xjur"
    "onDnSCZo3rwlK/KEdfRDGJGs1FK/LdZluunB3b/9CC1sQUfUbyemoCTmRxjJQgzFCUcNQY"
    "ZsrNKurbaY4PIVQxF50liWBRuhCfJ/MoKwY4p/WR5aeZgj/w49usQxReJuRIGRQ1bYt14J"
    "Ch8v0y6HfFSbEEeUZ8H3HyIbemqmy8ATDl0lrSlPM0Hd9LyFFD+vFeLnlX6JG1GGWcX3s+"
    "VQ72fHisZnFfNYUpLj1W1O5KTDmJKJp4WBSnzqFysejai8AUU6wB9Mkt45XE8mieS094Bu"
    "r8NAdQS3+IJraO79IKybWa25F12etzD3VunKveZedOvIp5/2g1vhV75UzNHjNtiKUnNr2X"
    "bVflOkhfCAxhx8DkYYGGFvzgjzCGZqYYKMYoKnepDyQjB0J2nohuNzlY2sPNWEkq6O3fYL"
    "nAxg5Gq3E9OJu9VOTs+uzluYYe2npl8hDm+wIU5sTflYNLwRPylMtApb6dh23LM7tmNl8b"
    "SOd5FYZr/Own484ioTo+3Emf2tEj+zGAvSqnQIo2lrwUHrnSNkw6QvTOuUo4RggqZE/xl0"
    "KRtS4iN5KjCUO2uc6iMiJz1z9ryVnXzeYCefV9hHQZaqmMsFQrCatbaaxRYY/6KOkpwoEI"
    "GsaCUrbDusB11ST6Lz/PXx/q5OXAhC2YtkLX30H2RbbIxCowFfgUXh7al02y831i+9FuIG"
    "5W77i2DXCf6QDtA/EH2I1wwdr7Eth8THW1J1Wn++BZ2s4BTOt8r59vEXpVBZvB7U/87qv0"
    "992byaJswTCkC9M+rPlEqHqtRz8Yxicq1PL963Ck6KZQ0+m2p4ck25ct1FYlYIJwd5z0KT"
    "fFmusbPighP7SvZPhXB6SJ+1gfqsHuuzSlNfyGwYPLMBMo21CsJCKuwUUmET7CXh19y21M"
    "dec6egTdx1YQkct5a/TuoOWVx4iDbUIbsokiq6XCxFCNWnouRQFCSuRPeLZ49ukrkkpVBs"
    "fzfuHJ21sctILjg7R6Kpo22TpV/6tBLHFR/yt8QPWPIJRHYhsqvtVkBkd9zeeojsQmRXC9"
    "4BkV1NHMcQ2QVZAZFd/WIvENmFyK5WLAYiuxM63xDZhcjuW0AdIrsQ2T0l5BDZHW9kN3PL"
    "V1HeP7A1o9ZZF5zFoZ7H9NuefnjrM/WMcMyMxE1JqU2wU8e5c3Ql0BeccCjU00+Oqxde39"
    "9/KuiF17clcXj38+frGw5+iD1fZPk1UtIMSAenWUZ1lPmpuujjo3OYuVgWtGpQPBOC4+md"
    "7yeldMZVydh1bYuoQV8lhU04ZBM6wQ/AH9bq5zngP1YN+DwRAN8NeBZ4ri1TWBtwz9EA7N"
    "1gzyf/qKhPeTpQoHRWoIqpXCp7XKSEXdZ5l7HviymbKsMN8ySTYZ+9zTWExmWnVMJcGy+J"
    "aSyUHLIlsk6eK93wHzhlMYasxk/YCHN376DWGA+S2sWCyCTuIIRLpCCFdZbC0HFRs2If6L"
    "ioa8fFbI/qoiUx3b1Dnij/zwOxcc3UxXiH7pMbjZIBVrbnD9WmlBysB7Khr9ieybpS5i7P"
    "G9tSis3ycivbDIPjNFGp0hYzFBITE62Jx1dHc9n4JctnaMW3ZYt3YUXTjviioOmZeisiLY"
    "7q6a4wUUBj5j1H9VVL8baqKKc5Ep0j19okSvv0hUjqv5/Il5oTnhJMAt4m5fPm708FvbOS"
    "uZjqnp/u735IlpfTGbWLVY9pC8ag/1e0z9MURH9nMTeQ96NOLjVKfTO3aK/A/xyWJosO0c"
    "jFu1wr6TURH4STWhfYeeGCmL6EraXfoZ8dmzAWj2LdUmce/5NuuUzHK34eqirAgM8BpWCk"
    "SoFHnoknrwOtl1oFIpBcHSTXm8gnjDmlTvmEMPMJZj5pYHkM0hmJuhySLk7xAiHoxNrpxP"
    "lN5ipYhx3OqCDiofPuQnOz04qp2CxSxr9IB/j3FG+KYe0h3PRTdqdx7UPbaFPxBMIM6z6x"
    "1bhx3ycOtieU6JXUV5W/PG/yV9liobHMVraJUoWr40nUhaCRiCZhxOWi6MhlIramLrL572"
    "VzxE0py86NQovnpVk+Clxp0GqQh4C7SmOBMG9wV0HnvSOksUGgcPBAYYPbtcklMjW3a8kr"
    "cnnZxityeVnvFRHXoHvPcRsRgE/1NMZq/ssqHO4S2QTP9yDe1TBAqqR1YHnztUkgPAinDl"
    "X9Lg7sIiV4sLXzcWqS1ZF4gSSWcs5BVG8l5/xR+w3ke4eguChMZFAKEzRqQv8O/SIa1HPz"
    "NBKDIiPjX8QLe9FTx94hhl+5tYrDhM2qTdzjffebwb+KMnjxnsC4cT3EP5jGYBrrpAkM0G"
    "z4LaTGxOJGp9QYMJTBUJ6SpDx5juOI8iSGSHHcEMbwSsnBmSOZXE/Ky1ZOicsGp8Rl1SlR"
    "VM6VTOYCJZjM2pnMhW3Gtt1tl/OEsMl6b/KaLF86Ob8yuqNk950gRWMSGyx60rJg0clpL6"
    "OdglIytL1+5IJMzdA9flWLSMWROAGbWjVnRNCnWaFPs2A1G+xbS0W4C3SAuALioh+sJzr4"
    "BZ5keEeTJVmkA86izlmgkeypkgyiGj414PNEAHzHaTXhj1BREROCgfjL6cI4g7hOuDa9sX"
    "zpyW5WV/J0ID8V5Cf0pD7NrGFCTGZ45NUiW8WzXiYd7LhXeMv4T7topGEQx/d2ytVkFdKB"
    "et9ONUcCOkjqswMnrGh9qy9AQ0ElNPDsvYHnqWsq9TrlEyipjFNzPhO+L8X8RumCeYuEUW"
    "OTrW1TWBkfvK8YiosbRc2jT0WTLmmN5L71UO6oMbueI8jphJxOncJw0Bd15N5yjgORhCjq"
    "z3NKMAm4j1ANJkILTNl3mKMCz6GCLwWmBx1bJQEXCtjwOu9Evzb8aQzNhzA8PZNYmPGVeZ"
    "Np6WVrOjeYtrjBKP4IWz1XDMvWVFBGODLuMgeTE0zOU2szUEYIZYRQRghlhJpLSigjhDJC"
    "KCOEMsIJFCBBGeFb2GQoI5z2BsMoleHDO88e3RhLUbijpmeX6EDZ7l7+IJBcYBtL9e19W5"
    "AjhD3ovAfcqCGegyWR5MYoZ54MwpwKYU7bcojhkSX1TInj6q+P93c10XtOJ/NVmdbSR/9B"
    "tsVGGO1sgFwg0Wxnlk3KkhgWNyjbmTB6B0bvvDX8G6LMMHoHRu9ogK3GeeKP2DEX9MtDKK"
    "9nkih+ccG8KZjPoqWx8A/X7g3qP60JiumSuThfibnMDoruMkcOeSUe2nqiXFXMwkHUISKe"
    "L+Y9i3E5fDl/hsP4Y/g9WTUDYJhHHJCN/kKU4krxcghI1wSk67MAmqKncqzHETHtCDiESS"
    "FMOkJ4T6dIniqj7pU4AeFvkCOfh1dc0CiSvWipmInntJ2Jx0U9f0X5lqCYGompdc4OCae5"
    "yJsLxWKwiSUkIyhwwx7+a+JUpe/Bd2uTlwf5eBq8Pk2SWD2SA2G6EURxQP4PLf831PHXtg"
    "TgBgUgRwMaQGdXniV6xjDrXxIPR2PgoEAHkYM9kQNNdK5HsvSIf+WwbahhVL0g+euNGhcL"
    "Vxo4W9qiVn4R7MLC94hKqD8YRTdCNFw2539im5jzcGDwC3G5DuViz0ciUIiwbadFDaErg6"
    "3pVqKLDfkgiZr262xNbTNCgW/6JjwW0a/+DSr39eF59Wpbtn9tpXtGMUHZ3n8JRfJaFOGt"
    "P93x8sl0kTv7+uKbi2/PP1ykxzr9pOk0V6U1VW5GHlEYvXpXtTqtA1SjhKKhCnJ94nhGMQ"
    "mAj5E2rotGlO/TL9OISn38GzSi8kq15kFe4DjCfeQG3nKNGYlqOb3UreR61AyW/p6WQip3"
    "aeNxMvkC8Dpprr5AFegRVJiwWZdajC0mmIRIGFrmgottaBebjZ1VoFiclac5YnVW1E3qGO"
    "norbLRG5LR32Qhc14n0qmaeWHZNn++IWCUHPP6nNwK4UG5ubpxlWMn50KBYpetGF1QjDgm"
    "67DHObKjVK7B/nbc36UQUXanAtQcIeyxznuMt9jymUE9qfu7eTRZiRRCgArFQ+sYUQW8Ex"
    "LAWQHn6EtLtXE5yikBzGVq04vC2rjU8w3FTO8iVS9Ia+R66t83Ah1VZydLj/H51i5ForGn"
    "dMRLZFPoJVRynbTxnNQ7Tio9x7Gop1kpxjaLVBNsH9SKYzcw7IqHJGCi/Jjlapda+0hi0o"
    "PdI5od62N7R/CaYNMwrRVhSppJmW56LKV/wSmG4TEpT6mVmnkSSD+pjCfEG6X4QbJeZ3d2"
    "59jBAK1s4vC8CsQ5kqFQrujSR5J/A0QZd2KRAropweSUi/7B/T3Ajm/5Ej25yUzJU02G4R"
    "692Skj3isxjQ78Q0Y7OefHEKpFDFu3Uy8lh+PfsRsN8SxqGsSRGDTNoYoiJcQqdI5VjKZE"
    "bFovV5YBqvJiZVTwUun8UsHAqFO/X9G0WWX8C2QwcbufPmowrUuh25f6xO1ssPKB4FaGOo"
    "/qqLcFuPCKF+Dl3wDd/fzp08m6qeUSQOv7t0hWzdsW0Ch1cnmkAipR3hIW7a75I/h5MOOy"
    "39xd52i7tpZr5FAU5q3w/6K4aV1Y4ivpqtbzvWG4t8aSYY6gs8sb039FryYld1lKMMGQxn"
    "mboP55fVT/vBLWZ8Fmg2WZEw2ltBnJJCA+Ri1tEfKcFFWVGRJisOx6Mi7K9cEH6sDlwuRx"
    "7UhbHVhyIPXqK5z7fkl/5z2qcK4NdEtdONeCer8y/EuohSaap6hs4tpqpJqGteD5O4uGv0"
    "IZqWi9XW8i7Y5TPvix050fcM+HDjn68K4m9RcauPSUQVM4/IoWRZkWXOs6mxYQlXwLuwyT"
    "aE4bPhmLuTPRUokx2zun4Hk9GjwwpGZqQ2p+8vgXe7CY1ITMLs6bDEdXLDO8ZN1ec/GObF"
    "FIw9Az9eIu9dkRZFHYY0s8gpZryojzDj2tyQ5t8A4tCLIpvzRHPqVVI7LfW0PkRGMxMG8w"
    "HaE72VG6k72BvkMpC9Sp6RB0u9knkidh5+lZmTOh6hEozRmyg4BHA1cF3JDg+E2jRwuwS7"
    "ylYiZBjmRyAPffWBHS0KctXblmZxqB41uyAfZNE6VLlJOJOB3bjyqCSl36+RUI4S3T+S1z"
    "qC+cQybeSSzF2jesRDWZF+ygkG7F731ij+GtCLg3eQ1v44h8G8+hkYTv97sP7x1STgahth"
    "kOVXIS998c4Wj8JTY3loMY3oq/NlWH4aE3k2afJK7QQjiinHUCgw40Ekr1rkRoEj90k3gq"
    "60vZUGBLpU0pIWraXvHinE0J8Xg9IN694jIqCs+VGLUGv0oK+9B5H2KFQ7kTXRRTlJkb0K"
    "ZfoREde7FclyhF5XIkE3RZDdDPC7xWU7anwWcy/T2O7GFFqy9HBPoBpHaOcysaUjsTn8qB"
    "uYaFlLaR7UPbdMMcK2iRxwk5s1MsEvzIpf1DKF8q/tnk0rzJM7uM633aTJQNp06aSJDIRs"
    "WWL/ecVdkw82GamXx9ZRLU+zyJaamO/M6RTNDjOcx0eklErN4DkRKAA+KQOYE0cNUOdkYx"
    "OfdD/ylJ5At/mNKxzihgwEP3Yx24ZseE4CLlcRKCT1CiM1q/gCZB//tw5J5EmbxPZvE1qJ"
    "JJ0750bl+bjhLYRxgtgh3xEGYvXH8U9Tz8Q+qI0h2yfKGB/w7d+gxt+Ec7ZDF+CVn877ja"
    "StZhop+bQlmQxi6EJr3WI89EBOaVcr4LRJMzJvrXbF0bLzuJogIhlKZoJ4pAjz6aHu0Tb8"
    "OMwJMkJjdMpssTTW9U19n7ttHSxnBphV9FsL0STz61ax/eOcLJHexB4tPRqO4wf97FUn2o"
    "aSSxhBqmEytMJ4bm+6cOMerUveeN2AQNYUVov997+/16D8Ve9/d1TPb9jw/ExjUBhbznIS"
    "kxGKcpUAH8j6oPp0XDnXuHPFH+n5bn9IB2OyflF8N12zncNVZXC1M4pPUustAzplgCw3F4"
    "tlaBCK3GVf9hn1QnGgUgr3RpQQPOLY0F2bzBuaVnt4jxh8lhEvHRLMMRtOMY8fEd06zciX"
    "DrXITWsXwjrCJROeBFqgme8v7Hf3iEUftVZtA1ziNOaSYI8jDMek2zUiqllI+IEnKZDk36"
    "iI0GRaU7TwVOvJ68SGlmw4EupDSbYlx70NYyz589rbKlH4n3WjdGJb40bxydklvUJmG62H"
    "ACL5c0cEQWihhzIma0e3+OWtf6/AhELWsthrZcESPmPOxNIa7SxKD3NsSUJl4P9Jj9LoJf"
    "Z9H9wy8VVRbyFdDxQhteNm9wJEAB6ZQzN2yCWX3bs+Y9LtPCTuu800ts2ypNt9L10G6rbL"
    "3zpxEVKNP1R9Owx4Ik8TyqZJunBJPLrrlsZZZfNpjll1WzHG+x5TMxr+v5WaJENaXWlEkH"
    "y6upHN7xp9Vk6m7bc51RTNDj1L/zOjZeVBDOkRwtujXmxLzI8JMjvH+eQ0at83mexea8mO"
    "ZAyiZzG+T7H+bg2tgxTGtFmFrstkg2OenYPwvxyKslz/Gtb6qSIwGtuCz0PLKhr118BQXC"
    "oxiRUHLYud2UXxOxbDfiR/vApYYSIfW2Gh1YlpwYmFeZeW0xM+JpSIp2UokSyg8U7CSLce"
    "5DXXXQi4SAuQLmHnH5Ye0kpnOE4OvVWU6bnvWsZD6kBAMVCp4u73MQt5pJfGzZHRoHR4TQ"
    "4OTQxsEEi6I/FzO2le7AE/lS15WxSjqF4tgm7nXz96fmHUiZ16f7ux+S5eVtGUNnzDcSrj"
    "+oC0zbVo+KZUSHNnocRS1RxzaPByUjfUc3/BvNJLlI8ZV5UyqSma1Rz0QSzxP9cETHG4+s"
    "LHEDSSmRAl2bXKGUInwQpAvpx3/mCNKF3qZhAelCb2WnIV0I0oW0QxLShSBdaILpQrpVEp"
    "/OW3d22WaaIF9Vn8lyWZkouBZ3UsW4QNSLh0ijNo+DwFyw29rXWuaIdA4Ma5O38gZi8JFj"
    "Q6MQPPniWly37mDYFinB5NHZ5GHE9/lvZR3iOgnpwYEd3bjZsSM7kJXXs8kE2UNHyR7iN+"
    "a4mRLBvCd5KE8IeSxKNRZhIFcO+t74bw3kEPttEfuF7JJhvTCMEMcIFUdJc6Y9Y12LpKBv"
    "aq1vQg4F5FCE6yCH4hg5FE/Ek3ZlzV2d78+lMPxk4d6Ein8Q7LGokwp2kplBaI0ZEs3qxb"
    "ShOfIpWhC0oMFq7SPyhd/P3iHqyAYWHX476OaqMUeao/qsCr6PiuMoMgqdXX0d1a7+PXw7"
    "8W4pWMbp+ik1wezNHhZu5kACZ3sndSADV6ujOxMC4zH9qqc/wqIQiRFZUfze+qWEDBwQCg"
    "6IWB1QFYwFMmi5qCYhc3XyXOUxFjtl+It0YDL10/EySzMu7oRyy8ssp3lcL0Fb66fw9vfQ"
    "9LLyQvRqhE59NkiRGQxuhj5ix1zQL/UZ/cUF88Yeo9FSQyXB/0l094zosrz8rxiiWwdFMc"
    "+q0dmS5gDL8rTZT9PMyqm3JDVKZdDNCpqSb1n8vxE1FZPYYfXhsTLdBPJmjx0eC10DRuSC"
    "U/Uo5Mggyn6wm74/yX2NnZcbx/d2MqmdXWyU2Au+zCDpur3S+nM4cz5y90ZNuTecmgvjHQ"
    "udvtjzrFfRmpt6aEFsukX/Ih6dRxSiVbd4YLhSmPdIAFEV70M9BDzNGhtyTfqBGyxsayk1"
    "qxu6z+WJJqeXXbSJ8V/Uh/gvKhH+BaUvhLMkicUsdDA5yAWiJvVrtNazDF+hTVWGFnsecZ"
    "YSU7dhNliORmevcscj2sZwqDcbKqn8eCPvrvrZcqj3s2P5rBpv2tR0Vx11ROToTs2dWtvg"
    "lGCCZ3qQrrYhYEaH9sEVwgki3n+xis8NTRXzM1k/CXCPbXiGBoZHnomQdEoutSrlJDbgCP"
    "xE90h3D1rcLLVvdYp2O1RWBdfg2KL6F75pxVlO6nn5438BWyEuAA=="
)
