from tortoise import BaseDBAsyncClient

RUN_IN_TRANSACTION = True


async def upgrade(db: BaseDBAsyncClient) -> str:
    return """
        BEGIN;
        CREATE TABLE IF NOT EXISTS "heartbeat" (
    "lane" VARCHAR(64) NOT NULL PRIMARY KEY,
    "at" TIMESTAMP NOT NULL
) /* When a lane of due work last got something done, or had nothing to do. In real time. */;
        CREATE TABLE IF NOT EXISTS "job_failure" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "job" VARCHAR(64) NOT NULL,
    "row_id" BIGINT NOT NULL,
    "tries" INT NOT NULL,
    "error" VARCHAR(500) NOT NULL,
    "retry_at" TIMESTAMP NOT NULL,
    CONSTRAINT "uid_job_failure_job_bb04ec" UNIQUE ("job", "row_id")
) /* A row whose due work keeps failing. It waits, so that it holds up no other. */;
        CREATE TABLE IF NOT EXISTS "image" (
    "name" VARCHAR(50) NOT NULL PRIMARY KEY,
    "content" BLOB NOT NULL
) /* An image that entries name. Its name follows from its content, so it never changes. */;
        CREATE TABLE IF NOT EXISTS "retired_salt" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "webhook" VARCHAR(64) NOT NULL,
    "salt" VARCHAR(200) NOT NULL,
    "signs_until" TIMESTAMP NOT NULL
) /* A webhook's earlier salt. Its secret signs too for a while, so the receiver can catch up. */;
        CREATE TABLE IF NOT EXISTS "vat_check" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "vat_number" VARCHAR(20) NOT NULL,
    "requester" VARCHAR(200) NOT NULL,
    "status" VARCHAR(16) NOT NULL /* VatNumberStatus */,
    "consultation_number" VARCHAR(200) NOT NULL,
    "name" VARCHAR(500) NOT NULL,
    "address" VARCHAR(500) NOT NULL,
    "message" VARCHAR(500) NOT NULL,
    "checked_at" TIMESTAMP NOT NULL
) /* One question to VIES, with its answer. It is the proof for a reverse charge. */;
CREATE INDEX IF NOT EXISTS "idx_vat_check_vat_num_b5413d" ON "vat_check" ("vat_number");
        CREATE TABLE IF NOT EXISTS "card_removal" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "gateway" VARCHAR(64) NOT NULL,
    "token" TEXT NOT NULL,
    "due_at" TIMESTAMP NOT NULL
) /* A card that was removed here, and that its gateway has yet to forget. */;
        CREATE TABLE IF NOT EXISTS "secret_answer" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "holder" VARCHAR(40) NOT NULL,
    "item" INT NOT NULL,
    "option_key" VARCHAR(64) NOT NULL,
    "sealed" TEXT NOT NULL,
    CONSTRAINT "uid_secret_answ_holder_e1ff16" UNIQUE ("holder", "item", "option_key")
) /* A buyer's answer to a secret option, sealed, and kept apart from all that is ever shown. */;
        CREATE TABLE IF NOT EXISTS "sandbox_domain" (
    "name" VARCHAR(253) NOT NULL PRIMARY KEY,
    "expires_at" TIMESTAMP NOT NULL,
    "name_servers" TEXT NOT NULL,
    "years_bought" INT NOT NULL
) /* The sandbox registrar's own record. */;
        CREATE TABLE IF NOT EXISTS "bank_entry" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "booked_on" DATE NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "amount" BIGINT NOT NULL,
    "payer" VARCHAR(200) NOT NULL,
    "payer_account" VARCHAR(64) NOT NULL,
    "text" TEXT NOT NULL,
    "bank_reference" VARCHAR(200) NOT NULL,
    "status" VARCHAR(16) NOT NULL /* BankEntryStatus */,
    "note" TEXT NOT NULL
) /* Money that a statement says has arrived, or below zero, that the bank has sent back. */;
CREATE INDEX IF NOT EXISTS "idx_bank_entry_booked__636fa9" ON "bank_entry" ("booked_on");
CREATE INDEX IF NOT EXISTS "idx_bank_entry_status_51df46" ON "bank_entry" ("status");
        CREATE TABLE IF NOT EXISTS "trial_use" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "product" VARCHAR(64) NOT NULL,
    "email_key" VARCHAR(254) NOT NULL,
    "subscription" VARCHAR(40) NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT
) /* A trial of a product that someone has had. */;
CREATE INDEX IF NOT EXISTS "idx_trial_use_email_k_020a80" ON "trial_use" ("email_key");
CREATE INDEX IF NOT EXISTS "idx_trial_use_subscri_0ff8c5" ON "trial_use" ("subscription");
CREATE INDEX IF NOT EXISTS "idx_trial_use_custome_dd5afa" ON "trial_use" ("customer_id");
        CREATE TABLE IF NOT EXISTS "credit_grant" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "amount" BIGINT NOT NULL,
    "reason" VARCHAR(200) NOT NULL,
    "at" TIMESTAMP NOT NULL,
    "guest_id" BIGINT,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT
) /* Credit that an admin gave, out of goodwill. */;
CREATE INDEX IF NOT EXISTS "idx_credit_gran_custome_efb840" ON "credit_grant" ("customer_id");
        CREATE TABLE IF NOT EXISTS "dispute" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "reference" TEXT NOT NULL,
    "status" VARCHAR(16) NOT NULL /* DisputeStatus */,
    "amount" BIGINT NOT NULL,
    "reason" VARCHAR(200) NOT NULL,
    "opened_at" TIMESTAMP NOT NULL,
    "won_at" TIMESTAMP,
    "invoice_id" BIGINT NOT NULL REFERENCES "invoice" ("id") ON DELETE RESTRICT,
    "payment_id" BIGINT NOT NULL REFERENCES "payment" ("id") ON DELETE RESTRICT
) /* Money of a payment that the payer's bank took back. Unless it is won, it is owed again. */;
CREATE INDEX IF NOT EXISTS "idx_dispute_invoice_e88478" ON "dispute" ("invoice_id");
CREATE INDEX IF NOT EXISTS "idx_dispute_payment_deeb72" ON "dispute" ("payment_id");
        CREATE TABLE IF NOT EXISTS "service" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "due_at" TIMESTAMP,
    "leased_until" TIMESTAMP,
    "calls" INT NOT NULL,
    "tries" INT NOT NULL,
    "error" VARCHAR(500) NOT NULL,
    "awaits_staff" INT NOT NULL,
    "server" VARCHAR(64) NOT NULL,
    "account" VARCHAR(200) NOT NULL,
    "wanted" VARCHAR(16) NOT NULL /* ServiceState */,
    "plan_digest" VARCHAR(64) NOT NULL,
    "revision" INT NOT NULL,
    "remove_at" TIMESTAMP,
    "state" VARCHAR(16) NOT NULL /* ServiceState */,
    "confirmed_revision" INT NOT NULL,
    "was_created" INT NOT NULL,
    "is_adopted" INT NOT NULL,
    "repeat_at" TIMESTAMP,
    "drift" VARCHAR(500),
    "details" JSON,
    "sealed_password" TEXT,
    "subscription_id" BIGINT NOT NULL UNIQUE REFERENCES "subscription" ("id") ON DELETE RESTRICT
) /* A subscription's account on a server: the state that is wanted, and the one confirmed. */;
CREATE INDEX IF NOT EXISTS "idx_service_tries_7a7257" ON "service" ("tries");
CREATE INDEX IF NOT EXISTS "idx_service_awaits__dae32e" ON "service" ("awaits_staff");
CREATE INDEX IF NOT EXISTS "idx_service_account_210b63" ON "service" ("account");
CREATE INDEX IF NOT EXISTS "idx_service_remove__dd0308" ON "service" ("remove_at");
CREATE INDEX IF NOT EXISTS "idx_service_drift_f015da" ON "service" ("drift");
CREATE INDEX IF NOT EXISTS "idx_service_server_63b7c0" ON "service" ("server", "due_at");
CREATE INDEX IF NOT EXISTS "idx_service_due_at_c2662e" ON "service" ("due_at", "id");
        CREATE TABLE IF NOT EXISTS "domain" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "due_at" TIMESTAMP,
    "leased_until" TIMESTAMP,
    "calls" INT NOT NULL,
    "tries" INT NOT NULL,
    "error" VARCHAR(500) NOT NULL,
    "awaits_staff" INT NOT NULL,
    "name" VARCHAR(253) NOT NULL,
    "held_name" VARCHAR(253) UNIQUE,
    "registrar" VARCHAR(64) NOT NULL,
    "state" VARCHAR(16) NOT NULL /* DomainState */,
    "expires_at" TIMESTAMP,
    "settings" JSON NOT NULL,
    "revision" INT NOT NULL,
    "confirmed_revision" INT NOT NULL,
    "wants_code" INT NOT NULL,
    "sealed_code" TEXT,
    "drift" VARCHAR(500),
    "seen_expiry" TIMESTAMP,
    "subscription_id" BIGINT NOT NULL UNIQUE REFERENCES "subscription" ("id") ON DELETE RESTRICT
) /* A subscription's name at its registrar. */;
CREATE INDEX IF NOT EXISTS "idx_domain_tries_128e8b" ON "domain" ("tries");
CREATE INDEX IF NOT EXISTS "idx_domain_awaits__6175f8" ON "domain" ("awaits_staff");
CREATE INDEX IF NOT EXISTS "idx_domain_name_e5c043" ON "domain" ("name");
CREATE INDEX IF NOT EXISTS "idx_domain_drift_a3155f" ON "domain" ("drift");
CREATE INDEX IF NOT EXISTS "idx_domain_registr_286d02" ON "domain" ("registrar", "due_at");
CREATE INDEX IF NOT EXISTS "idx_domain_due_at_3ae29f" ON "domain" ("due_at", "id");
        CREATE TABLE IF NOT EXISTS "domain_term" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "action" VARCHAR(16) NOT NULL,
    "years" INT NOT NULL,
    "status" VARCHAR(16) NOT NULL /* TermStatus */,
    "was_sent" INT NOT NULL,
    "domain_id" BIGINT NOT NULL REFERENCES "domain" ("id") ON DELETE RESTRICT,
    "paid_by_id" BIGINT NOT NULL UNIQUE REFERENCES "subscription_invoice" ("id") ON DELETE RESTRICT
) /* Years that an invoice has paid for, to be bought exactly once. */;
CREATE INDEX IF NOT EXISTS "idx_domain_term_domain__4933c4" ON "domain_term" ("domain_id");
        ALTER TABLE "shop_state" ADD "data_version" INT NOT NULL DEFAULT 0;
        ALTER TABLE "shop_state" ADD "currency_digits" JSON;
        ALTER TABLE "customer" ADD "disowned" INT NOT NULL DEFAULT 0;
        ALTER TABLE "customer" ADD "invoice_reference" VARCHAR(200) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "city" VARCHAR(100) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "postal_code" VARCHAR(20) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "language" VARCHAR(20) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "vat_unchecked" INT NOT NULL DEFAULT 0;
        ALTER TABLE "coupon_use" ADD "max_periods" INT;
        ALTER TABLE "coupon_use" ADD "max_per_customer" INT;
        ALTER TABLE "coupon_use" ADD "max_redemptions" INT;
        ALTER TABLE "coupon_use" ADD "customer_id" BIGINT REFERENCES "customer" ("id") ON DELETE RESTRICT;
        ALTER TABLE "credit_note" ADD "exchange_rate" VARCHAR(32) NOT NULL DEFAULT '';
        ALTER TABLE "credit_note" ADD "home_currency" VARCHAR(3) NOT NULL DEFAULT '';
        ALTER TABLE "credit_note" ADD "footer" VARCHAR(4000) NOT NULL DEFAULT '';
        ALTER TABLE "invoice" ADD "exchange_rate" VARCHAR(32) NOT NULL DEFAULT '';
        ALTER TABLE "invoice" ADD "home_currency" VARCHAR(3) NOT NULL DEFAULT '';
        ALTER TABLE "invoice" ADD "guest_id" BIGINT;
        ALTER TABLE "invoice" ADD "footer" VARCHAR(4000) NOT NULL DEFAULT '';
        ALTER TABLE "invoice" ADD "refunded" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "invoice" ADD "replaced_by" VARCHAR(40);
        ALTER TABLE "invoice" ADD "supplied_at" TIMESTAMP;
        ALTER TABLE "invoice" ADD "replaces" VARCHAR(230);
        ALTER TABLE "payment" ADD "bank_entry_id" BIGINT;
        ALTER TABLE "payment" ADD "disputed" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "payment" ADD "fault" VARCHAR(500);
        ALTER TABLE "payment" ADD "submitted" INT NOT NULL DEFAULT 0;
        ALTER TABLE "payment_method" ADD "refused" INT NOT NULL DEFAULT 0;
        ALTER TABLE "payment_method" ADD "guest_id" BIGINT;
        ALTER TABLE "refund" ADD "external" INT NOT NULL DEFAULT 0;
        ALTER TABLE "refund" ADD "lines" JSON;
        ALTER TABLE "revenue_change" ADD "is_resize" INT NOT NULL DEFAULT 0;
        ALTER TABLE "subscription" ADD "tax_region" VARCHAR(50) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "tax_country" VARCHAR(2);
        ALTER TABLE "subscription" ADD "reserved_product" VARCHAR(64);
        ALTER TABLE "subscription" ADD "guest_id" BIGINT;
        ALTER TABLE "subscription" ADD "quantity" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "subscription" ADD "language" VARCHAR(20) NOT NULL DEFAULT 'en';
        ALTER TABLE "subscription" ADD "product" VARCHAR(64) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "cycle" VARCHAR(64) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "ahead_digest" VARCHAR(64);
        ALTER TABLE "subscription" ADD "reserved_quantity" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "subscription" ADD "period_end" TIMESTAMP;
        ALTER TABLE "subscription" ADD "business" JSON;
        ALTER TABLE "cart" ADD "extras" JSON;
        ALTER TABLE "customer_order" ADD "terms_version" VARCHAR(200) NOT NULL DEFAULT '';
        ALTER TABLE "customer_order" ADD "canceled_unpaid" INT NOT NULL DEFAULT 0;
        ALTER TABLE "customer_order" ADD "terms_url" VARCHAR(2000);
        CREATE INDEX "idx_customer_vat_unc_53d809" ON "customer" ("vat_unchecked");
        CREATE INDEX "idx_coupon_use_custome_71b30b" ON "coupon_use" ("customer_id");
        CREATE INDEX "idx_credit_entr_at_0bb62f" ON "credit_entry" ("at", "id");
        CREATE INDEX "idx_credit_note_issued__27b75c" ON "credit_note" ("issued_at", "id");
        CREATE INDEX "idx_invoice_issued__f0f31b" ON "invoice" ("issued_at", "id");
        CREATE INDEX "idx_invoice_status_169cd1" ON "invoice" ("status", "id");
        CREATE INDEX "idx_payment_created_0acf6e" ON "payment" ("created_at", "id");
        CREATE INDEX "idx_payment_bank_en_85838c" ON "payment" ("bank_entry_id");
        CREATE INDEX "idx_payment_fault_99aa65" ON "payment" ("fault");
        CREATE INDEX "idx_refund_created_f014fa" ON "refund" ("created_at", "id");
        CREATE INDEX "idx_revenue_cha_at_53b880" ON "revenue_change" ("at", "id");
        CREATE INDEX "idx_subscriptio_reserve_adcc5b" ON "subscription" ("reserved_product");
        CREATE INDEX "idx_subscriptio_product_a3d521" ON "subscription" ("product");
        CREATE INDEX "idx_order_item_product_ccb6cc" ON "order_item" ("product");"""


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
        DROP INDEX IF EXISTS "idx_customer_vat_unc_53d809";
        ALTER TABLE "shop_state" DROP COLUMN "data_version";
        ALTER TABLE "shop_state" DROP COLUMN "currency_digits";
        ALTER TABLE "customer" DROP COLUMN "disowned";
        ALTER TABLE "customer" DROP COLUMN "invoice_reference";
        ALTER TABLE "customer" DROP COLUMN "city";
        ALTER TABLE "customer" DROP COLUMN "postal_code";
        ALTER TABLE "customer" DROP COLUMN "language";
        ALTER TABLE "customer" DROP COLUMN "vat_unchecked";
        ALTER TABLE "coupon_use" DROP COLUMN "max_periods";
        ALTER TABLE "coupon_use" DROP COLUMN "max_per_customer";
        ALTER TABLE "coupon_use" DROP COLUMN "max_redemptions";
        ALTER TABLE "coupon_use" DROP COLUMN "customer_id";
        ALTER TABLE "credit_note" DROP COLUMN "exchange_rate";
        ALTER TABLE "credit_note" DROP COLUMN "home_currency";
        ALTER TABLE "credit_note" DROP COLUMN "footer";
        ALTER TABLE "invoice" DROP COLUMN "exchange_rate";
        ALTER TABLE "invoice" DROP COLUMN "home_currency";
        ALTER TABLE "invoice" DROP COLUMN "guest_id";
        ALTER TABLE "invoice" DROP COLUMN "footer";
        ALTER TABLE "invoice" DROP COLUMN "refunded";
        ALTER TABLE "invoice" DROP COLUMN "replaced_by";
        ALTER TABLE "invoice" DROP COLUMN "supplied_at";
        ALTER TABLE "invoice" DROP COLUMN "replaces";
        ALTER TABLE "payment" DROP COLUMN "bank_entry_id";
        ALTER TABLE "payment" DROP COLUMN "disputed";
        ALTER TABLE "payment" DROP COLUMN "fault";
        ALTER TABLE "payment" DROP COLUMN "submitted";
        ALTER TABLE "payment_method" DROP COLUMN "refused";
        ALTER TABLE "payment_method" DROP COLUMN "guest_id";
        ALTER TABLE "refund" DROP COLUMN "external";
        ALTER TABLE "refund" DROP COLUMN "lines";
        ALTER TABLE "revenue_change" DROP COLUMN "is_resize";
        ALTER TABLE "subscription" DROP COLUMN "tax_region";
        ALTER TABLE "subscription" DROP COLUMN "tax_country";
        ALTER TABLE "subscription" DROP COLUMN "reserved_product";
        ALTER TABLE "subscription" DROP COLUMN "guest_id";
        ALTER TABLE "subscription" DROP COLUMN "quantity";
        ALTER TABLE "subscription" DROP COLUMN "language";
        ALTER TABLE "subscription" DROP COLUMN "product";
        ALTER TABLE "subscription" DROP COLUMN "cycle";
        ALTER TABLE "subscription" DROP COLUMN "ahead_digest";
        ALTER TABLE "subscription" DROP COLUMN "reserved_quantity";
        ALTER TABLE "subscription" DROP COLUMN "period_end";
        ALTER TABLE "subscription" DROP COLUMN "business";
        ALTER TABLE "cart" DROP COLUMN "extras";
        ALTER TABLE "customer_order" DROP COLUMN "terms_version";
        ALTER TABLE "customer_order" DROP COLUMN "canceled_unpaid";
        ALTER TABLE "customer_order" DROP COLUMN "terms_url";
        DROP TABLE IF EXISTS "card_removal";
        DROP TABLE IF EXISTS "sandbox_domain";
        DROP TABLE IF EXISTS "image";
        DROP TABLE IF EXISTS "domain_term";
        DROP TABLE IF EXISTS "vat_check";
        DROP TABLE IF EXISTS "bank_entry";
        DROP TABLE IF EXISTS "job_failure";
        DROP TABLE IF EXISTS "heartbeat";
        DROP TABLE IF EXISTS "domain";
        DROP TABLE IF EXISTS "trial_use";
        DROP TABLE IF EXISTS "credit_grant";
        DROP TABLE IF EXISTS "service";
        DROP TABLE IF EXISTS "dispute";
        DROP TABLE IF EXISTS "retired_salt";
        DROP TABLE IF EXISTS "secret_answer";"""


MODELS_STATE = (
    "eJztXWtz4zaW/SsofUm2StvV8aOTndraKrvjJJ50t1Nt9yQzmRQLEmGJY4pgCNJqZSb/fQ"
    "G+HyBFUKQE0vfDZNokDiUdgBf3jX/PNtQkNnt1RTxruZ79Bf175uAN4f8o3ZmjGXbd7Lq4"
    "4OOFHQ7F2ZgF8z289PnVR2wzwi+ZhC09y/Ut6vCrTmDb4iJd8oGWs8ouBY71e0AMn66Ivy"
    "Yev/Hrb/yy5ZjkM2HJn+6T8WgR2yx8VcsUnx1eN/ydG167dfzvwoHi0xbGktrBxskGuzt/"
    "TZ10tOX44uqKOMTDPhGP971AfH3x7eLfmfyi6JtmQ6KvmMOY5BEHtp/7uQsjuzYzjA93D8"
    "b9zYNhzBQIWlJHkMu/Kgt//Up8hf8+++ri64tvzt9cfMOHhF8zvfL1n9FHZ8REwJCeDw+z"
    "P8P72MfRiJDjjNRn4jHxlSrMvl1jT05tDlLil3/xMr8Jm00EJxcyhrNVdQyKN/izYRNn5Y"
    "tX4+zysoHQv119fPvD1ccv+aj/Eh9J+WsQvR0f4ltn0T3BesayeKkUGI6HT5Ddr16/bsEu"
    "H1XLbnivyC7/RJ9Er3aR4b/e332QM5yDlFg2raWP/oNsi1VkxQjYbiBXkCGevGHsdzvP6Z"
    "fvr34p0/323d11SA5l/soLnxI+4JpTLwT041NOmogLC7x82mLPNCp36BmtG1u9tTnblK9g"
    "B69CIsUvFr8v2bIC0/JvHN/bSTe07G7zpibGGSQduG9nm905BC3X2FkR5K+xj7CDsLmxHL"
    "TBJnk1K81Si+E974jX1uqlbIr/c3Z2fv712evzN99cXnz99eU3r9PdsXqraZu8vv1e7JSF"
    "V2D/1oklEudbzqBvbUiNXJcKnBjyKvnHtMTOw+37m/uHq/c/FWTPt1cPN+LOWXh1V7r65Z"
    "uSPEofgn6+ffgBiT/RP+4+3JRFVDru4R8z8Z1w4FPDoVsDm3lOksvJpeJevfSpp7RbJ4AJ"
    "7tdnlxettKGLBm3ooqINLX1FlTNDTJDjN20oflPP8JsKwSxY/IssJeKpnuEcZCiKj7pDDL"
    "+KF+SRekRF6cwQB+mcMY+6LOZjqJwF6fHoE4l8rqc9BQDro1T039LA8UPFuKLlJ7caVfxl"
    "btBe9f4KeYHjcOb5t9gsiIe2Fl80gY9W2GV/QRh51LbF70I+fiKMK/UEWc7SIxtuQyBxY4"
    "4Cx7aeCB/LCF8rzlJiFgz3MQeYE+H/K+wZyfh+NozTWhRDeSkaPG/YDiR0N9lvKWS/CTcG"
    "LehoVpwmguwHgj1/QbAvE2XZzUZhti4M2yvOfl4Th0sIGzsE0UdkBgRtqffELzAua6iPGN"
    "1wOSEEkUkd/gDqoTU2kUOjiz7l11+hWwd5BNsotFMrwmyoDzlAlInvoiLKkvGTE2V9GRfg"
    "BnkBbhBN5OStSTYu9blKs/uRSL27pRGNEtPKxhpPpKWX9wrxoZHHdo0ZWhAu4QJGzHmoqK"
    "GtuGH5aMvvicuIG3YIO2Z0I4TJ3cE9PvcA6WhaK8KU3AMZAiSksoR85F+GeK5nyWJU9ZyX"
    "YOD5auH54gJQfF8FljMEEFxDsCbbwl/p4jts2YFHZFtC7m7jdvAvytnIDWzjEaBbLoApI5"
    "lq+0SIy5B4Dp8MrroKkW35bM5V3UhMcyG+pvxXocDlei6iQkRL3QB9PluyJfwqfrC4xz/I"
    "sMzZbxBb1MUqbdoy4klrK8Ti4SDB2mwR0YugtLgzDHheFNd4Rjz/ToRVea8lPR0/Jc4PTO"
    "TL2CSepxamTgETlBKXrRy2lw0O28tqWplHfG9nqLs38jhwcoCTQ67NfuQz/jOfwvCbVbTZ"
    "3N1GbVasG2ObDdyrzf7A9U3+nXYI+z7ZuD4TsSb+EGRbGytySkTxMhNZDtc0GXI53yLoFH"
    "1KVYft5YkHODNin05bMRgPBzeGshuDOCaTisMmzSkHGmobn6p1kDG/5m+NguKUDAe9Sa/4"
    "3/2auvc+p14m8bObjQKf8WEGS8ftlfcPa4KoQ0I/Q+g8IM/E23ERTJeEMbTF/nJNWFWqK+"
    "B0K+nRX3APXNMjlo3KlpiMn6Bh0GZTrN8Tq4mVZMm1exVuM8QE2e3fObPka9qmK6O2LK1J"
    "15CAj7cFvp6UxhHKltpJqJ2BMmwy9PfmtlkGnheGok1rJdXqGmrWqlDIaO2eR7y06fKJq1"
    "LUdYnZwc0jw/fg7hnPrIC3p73qH1YifpT7etJ7jYp/srkpliqGw0VWnvDQcGVE3Jun2caR"
    "N8biKv0rJL6GRRjCHuH/W66tZ5GW4gi9H/FvQ/iKlZc39v8R0jhm/GRxX/hwDgpkvpQo5m"
    "AmRm4yFDThCRdxnZ+1UIXPz2pVYXGruD+d0q+pFbX9Wxl8Y7Hky7dWMOQh4FeTWQx0GWyk"
    "XRgeyOc6cyGHmcTCbdKWbn55aNZhU2Xp3d2H75PhZcW2HKJ8ttTt5DwKnPIjLCS53eCV1I"
    "kc3WjUI610yP7MNweFo2MHcKy8iY8UWWnRv9AjtW26ZejRo5tQ2Ytbq4TpapYfa3dRCwyJ"
    "n3mgz4AquD6SKlrlVDSkVOyLKNY27rm2HOztauzu2tY9i50fJQxNZ9e4jp0Z6a7B2b2+/X"
    "D18e/ybeNa4vy4/vvDzZU+wus95mx8fktsu8YeLg5oFGabcKix5GPbm8TMpx4xkQCFVmtk"
    "nqLoWXORpLCxHOohvjx8icTq9gipSZva8tRNdMu0xHO5Ey/UPHP7QequPnpAk1DL5rLtDh"
    "IhDLDg2ltwNcXTDU0LBQAoVgnFJQKoLcUpAOhtQ28i1lUYzmEmSPJ5GxdavQet4uURe3KV"
    "3vdiZ/7kxBG0opMnQUzJw3PkyDEjfuAaj0SN+QKqE/uaxc1OQ76I/Brq674IA/q70h/q89"
    "Lioob82AwyJanTb75mieIqv99xe8xaOT+SyGlwy78SdqTLWRJ0HRnDfyZrKLmavX4e3qb2"
    "YGFpcQKiAKu48fHm/uHj7VvO9IlKH4hvcfP5HtvSTjj52/PG4odooMGSkS1qebdksab06Q"
    "uGCPZsi3hIoCNfY5SrhxhfSAz5lEbdF9B2bdkkrr4lyCNLYoXuRuzw//nLNQpcWWXvgJ8E"
    "LYO13hDqfQPxmlDR+XOQCar8A/Q+xWr9H5LxEyT3rFVV5FlDVeRZtSoylFlG4PiWXaW5OW"
    "OuBIXaSMiWkysID3y3rAkOJLcaFYPQlDFCq8ZrWxgZteLIOfMFPNqt8UbUL0Zpa6Fr37Y5"
    "yF8zMVzs1Ilfhu/1G74WQrd/XbOPnj+hOa7getQMoq7OrUIMYgosx/g9wPwl9SHkMBK1Ak"
    "IOEHKYAsUQcoCQw8hDDul+25bgHGSC/Pa/iAv6iZLOUUZOyd16ZEc35J2ejvua8E4T8RDa"
    "GTKs2cQ8xDUHj2s20Q+BzUkHNsdWUTe6uOYxCR59WPM9YaymLiO5NW/yWtLAX9DPxiY3to"
    "XXcoMtG0XRwyhSJByIwmUYPU7mhmwDgRCj1qK53hfoBgvbWkpldYMRmgdNrpDlok0Y7KI+"
    "CnZRPXF6jR2HSAJgguIbJ9hUpHXRqZLBdbb5xa9JvqfyEVpvWnD+VTm+lTtA602Zc5+61l"
    "JlUacAnTnWxq/Cv5ZvOVg1kFCCTZDqs9dtw+iNcfSKDHHxzqZYIqbrOwDlIHBq/QGtf0T/"
    "xEDSe6md9M7QOq/22bfEFtlju/v0655ehi89Iojp0m2pgITUEe1SRwp7Cbcc1Kc4Qx2ljd"
    "YJbNtJTO4IjnEYSzNAm65Utv94+PG3/tn/PgZO2L0JLQLL5gofeyU+7/9mI1YINMl1exsw"
    "n25qjrdO7s0bO8PlR7Vp6oGXYUP+8BxW0eN5FXAlnv9hEu8Lxmd4R7xX6Cq6zC+IrLWow4"
    "ZPA9H1GeH0GV/IW3r0/wngjwJ/FPij6vxRRLh0VQhOATqbMF0N9ss2zhE+qt5cv6y4R0LC"
    "DMWefAXQUEyfbh0PQjRXciwlD1QK6ERw2U7QSEwMQq+LGdvyjdhYY7ZWEsllYC90ayY4Ll"
    "sRftlA+KVccHDdxuIPlWkilNoEO00CJA8ut7zi6KEEdnrlyC2v7u7eFRT869tyJ8RP769v"
    "Pn75VTgNfJDlF3QRXVq56bW2h6gFW9KNix21fOIMcjyWZ0PZqUfgGJsmN1xrnNVyjnOQyX"
    "E8yEmPwj2Abc6g2rk5JdjkuD5rt5wbVnNFYEiTthukhTxVe/zUftVqGX/VsIy/konjQJ5F"
    "1iSOU8jkOG7Tkb2+IXulH7tHVoqx8QwxOW776g2bs/uwswrivLfWpl8OMzmK+5e+z9g3nG"
    "CzIErnRhdRQHMrmjvae2UoWHsK1p4gL3CWa7J86kR8ATsY8xV/0viJt5xnKhoueOSRiGJR"
    "JRkuBU9QygxgGvr8E/gP27iyDupNq70IBCGjsNZXHg1clfUdAo7fBeBI67r/PNTkXDDFJZ"
    "2HwYJWWNCmxejWUeY7DwO+FfiGFMguEzCKLDmFjKKC08bl8xgwWVLddQz+7sePxK5Lsk+S"
    "hcIHfWLjPWS0UvpXzjvEdg88PYjntKNJ0xekmScuJkzLN+KjlA5cU+GzbhIX4RTpiu2PA4"
    "m6jZ4yVZJcvBPn9B1I0k/RUyZOkrEh/Meb/XD1PnzWVBljwSJ9+IF83eceNVW6wvzZA3m6"
    "E8+YEkFD5mb/DftvhUtwJsnNTu/Nm3KzhV9xmQ5rdTzZ7yIpWqTa+xT97fbmPjpKOzz2ED"
    "tsKzKnb31ksbBi3/UofYy7h3sig5oRcQ6ityLyg8v6fDikZI80JVvnONAJ0y17DwR5JHzd"
    "1GgugCARrWVT8pdQ0Mt3nA/h+6dVRS//OP7tQ62jg1CpgU/OTz7Iqtc/vXXMSYGQeDk8x7"
    "leV205zkGA4zYcx0kNXQIOBSQEHMYccBjSTL4yN5Yzk9jI0Y15k4GM0yFtet0RoSCIMzG4"
    "yvb4KO1tJxnSs6H6UqzUA9sc1Nufp9VbdKrwG0IrhAq/I1T4aSJ5H+gTkUre6Eaj5PXTIS"
    "0kL+NaF/9jLhozXP10i0Jw1ENUlCgSE9mW8yQTyC2R/3T+6dw59i50PEbHI37BkFiJwhvJ"
    "fOoR8xX6VjR75Y+OzkekW+GW5M9jqP40JHBJjsElCV0ijtAlwrRWhCkdTpIhJkdv/5mLbu"
    "Bxpb5Gs9nvhczBtXZD/pR9z9O7H/mPr2vDW1cytDh2490xuxghW7GW/bE7DwpNKj67Fn9c"
    "h2kuIqFxo8aTHLpa1A7xyEMGOj1lfI6N/IF6Uec9KalNxkMJOB1qj2BGVEzv0gqvzoTyIS"
    "qp33JUU1CXIjUvHaCSf6kLB6i8vbp/e/XtzUy6xnugNd/OcpLMll5rObmn8RRl1QGyPqP5"
    "0oGGRqNpqUI7t5FIOEt6fnJQdPR19BB5dlrT4P2unV9nSSeWrO/eb+Dv0dLfo9pq5/g9dk"
    "bsiNC3V+VJXf8DdFMMBVa3uncJdHI+tv5dmOLxHjFF6bq8ZqD+9N8qckLnQfZm0giaXL4w"
    "69W+RobLUKC4lmJLWiO0j90EBcSCOa6FltdgjoPp2I/peOqDTdOKaVmiQa6auiHXIKndbm"
    "c4XqEQENmArkfNYOkjf419xDhH4kCJNRbJAaYs4UAFCvkCGkuWeVO+QDSzKgp3DjJB8+Yl"
    "WZETa8nPSqXLbbku46ZH9wAH955SRdSN65erI2o2E1NQEvOtYmQhhmInmYYgQ9a+ZtdWW0"
    "x4+YKhCJ5UsLNgIzRB/k9GEHZM8S/LQysPc+ZfoXuXOKZIJ40QGDlkhX3rmaDw42Xa5ZAf"
    "1SbEEeVZ8PmHyIaemuky8IRDV60Lew4zQd30vMUufl67iZ9XCjM3oml9ld/3lkO9T44VtS"
    "kq5rGkkOMdQjqRlZ7jXTk5DHL/RpAWBirxqV+spAW28sZdwAH/YJL0LuF6Mkkkq70Hdntt"
    "uqgjucUXXENz73th3cxqzb3o9ryFubdKR+4196JHRz59cUy0yGZEK/zMh9LAFzbYilJza9"
    "l21X5TxEJ4QGMJPgcjDIywF2eEeQQz1VPIEsQEV/UwR26CoTtFQ3cl+ioqG1l51ISSro4s"
    "tsDJAEaufjMxnbjbBxp+mxo7LLw7b2GGOcnAFkE3Tm8gWtRH1pSPRRsW8ZPCRKuwwYsdpW"
    "E5KLZjZfG0jk+RWGa/zsIuMeIuEz10xZr9rRI/sxgL0qp0CKNpa8FBQ5gjZMOkL0zrlKME"
    "MEFTov8MulQMKcmRPAoM5c4ap3ov6kk3tz9vZSefN9jJ5xXxUdhLVczlAhCsZq2tZjEFxh"
    "/UUdonCiDYK1rtFbYd1oMuqSfRef56f/ehbrsQQNmLZC199B9kW2yMm0YDv4KLwtuT8Prl"
    "+6tfypS/fXd3XX4txAOuS/wvgl0n+kMcsH8g+xCvGTpeY1sOiZe3pOq0fn0LnKzgFNa3yv"
    "r28WelUFk8HtT/zuq/T30saQzZxHmCANY7s/5IqeJxVxlicg05L163Ck6KYQ0+m2p4ck25"
    "ct1lx6wAJ0d5z5sm+bxcY2fFN07sK9k/FeD0mD5rQ/VZPddn1dPyILNh6MwGyDTWKggLqb"
    "BTSIVNuJeEX3PTUh97za2CNnHXhSV4DI/tjesOWVx4iDbUIbsokiq6XCxFCNWnouRQFCSu"
    "RPeLR49uktMySqHY/h7cOTprY5eRXHB2jkRTR9smS790tRLHFRezgzwhsguRXa2nAiK74/"
    "bWQ2QXIrtayA6I7GriOIbILuwVENnVL/YCkV2I7GolYiCyO6H1DZFdiOy+BNYhsguR3VNS"
    "DpHd8UZ2M7d8leX95+JmaJ11wVkc6rlPv+3pD8d9pJ4RHjMjcVNSahPs1EnuHK5E+oIDh2"
    "I9vXJcvfD67u5dQS+8vi1thx8+vb++4eSH3PNBll+zS5oB6eA0y1BHOT9VF318dA4zF8uC"
    "Vg2KZwI4nt75elJKZ1yVjF3Xtoga9VUoTMIhk9CJfiD+sFY/jwH/sWrE50FAfDfiWeC5tk"
    "xhbeA9hwHau9GeT/5RUZ/yOFCgdFagiqlcKnNcRMIs6zzL2PfFKZsqhxvmIZMRn72dawiN"
    "y06phLk2XhLTWCg5ZEuwTp4r3fgfOGUxpqzGT9hIc3fvoNYcD5LaxYLIJO6wCZegsAvrvA"
    "tDx0XNin2g46KuHRezOaqLlsS4O4c8UP6fj8TGNacuxjN0lzxolAKwMj1/qjal5GR9JBv6"
    "jO2ZrCtl7va8sS2lmCwvN7LNYXAcE5UqbTFDIZiYaE08Pjo6l43fsnyGVnxatngXVjTtiC"
    "8Kmh6ptyLS4qiengonCmgsvOeovmopnlYV5TQH0TlyrU2itE+fiKT++4F8rlnhKWAS9DYp"
    "nze/PBT0zkrmYqp7vrv78H0yvJzOqF2sekxTMAb9v6J9nqYg+luLuYG8H3Vyq3HXN3OD9m"
    "7478PSZNEhGrl4l2slvSbiQnhS6wI7T3wjpk9ha+lX6JNjE8bio1i31JnH/6RbvqfjFV8P"
    "VRVgwM8BpWCkSoFHHoknrwOt37UKINi5OuxcLyKfMJaUOuUTwplPcOaTBpbHIJ2RqMsp6e"
    "IULwBBJ9ZOJ85PMlfBOsxwhoKIh86zC83NTrtNxWaRMv9FHPDfU7wpprWHcNNP2ZPGNQ9t"
    "o03FFQhnWPfJrcaN+5J1LfFT5ZZ8vZ8q94bt91PdOQTFaW4iJiROOova6r1CP4uWe+I46t"
    "BYEj6mP4gXdtejjr1DDD8ThnAYgqr6pXp87n4/1K8isV8sUThATQfpP2/wTUGbvSPkrEFU"
    "cPj2SS/B2RdvNzo5+6Bxz9A9CMCderK6ulNEbUbk+RkiaLMhjHE1XEWc5CCT67Jx2cqJfd"
    "ngxL6sOrGLyrlSfVUBCW5srR2dS2zb3WY5D4RJ1nuS12T51GWOc7ijxCtO4HSaxASLLjss"
    "WGQ8KOyMMuwUlJKh7fUjp5hqxu7x83SoJ2tf0dh8KgNB5ymFzlNC1Gywby0V6S7ggHEFxk"
    "WHG0/0JAg8STvSJkuyiAPJoi5ZoDXOiXwncWq2GvF5EBDfsf9u+CNUVMQEMJB8OV0YZxDX"
    "CdemN5YvXdnN6koeB/unwv4JXbZOc3oSISYzPPJska3iWi9DB1vuFdky/tUuSoMM4vjeTj"
    "k/rgIdqJvPVHMkoCeGPjNwwhzdl/oCQEuSY7YkOXWWqF6rfDpJou8Jn5difqN0wLxFwqix"
    "yca2aWgSL7wvGIqco0j0F/GpKDuWtirZNx7qjTUW13MEOZ2Q06lTGA46vYzcW855IJIQRf"
    "16TgGToPsI1cMitMCUfYc5FHgOFXwp0A/52CoJuFDAhtd5Jvq14U9jaH4Mw9MziYUZ35k3"
    "mZZeNqZzyyyLG4zij7B5VcWwbI2CMsKRSZc5mJxgcp5am4EyQigjhDJCKCPUfKeEMkIoI4"
    "QyQigjnEABEpQRvoRJhjLCaU8wNIcdPrzz6NGNER1praRnl3CgbHcvfxBMLrCNpfr2vinI"
    "AWEOOs8BN2qI52BJJLkxypmHQZhTIcxpWw4xPLKknilxXP31/u5DTfSe42S+KtNa+ug/yL"
    "bYCKOdDZQLJprtzLJJWdqGxQPKdiY0E4Zmwi+N/4YoMzQThmbCGnCrcZ74PXbMBf38Mdyv"
    "Z5IofnHAvCmYz6Kh8eYfjt0b1H9YExTjkjMovxAnTTkoesocOeSZeGjriXJVB1kOog4R8X"
    "xxghVbU5cP55/hMP4x/JmsmgEwzEcckI3+RJTiSvFwCEjXBKTrswCaoqdyrscRMe1IOIRJ"
    "IUw6QnpPp0ieKqPumTgB4W+QE/50SWJdfkDjluxFQ41lNnbvlsy3ev6K8ilBMRphH2Fnh4"
    "TTXOTNhdtisIl3SEZQ4IY9/NdEcgDlwU9rk5cH+XgavD5NO7F6JAfCdCOI4sD+P/T+v6GO"
    "v7YlBDcoADkMaACdXXmW6BnDrD8kHo7GwEEBB5GDPZEDTXSue7L0iH/lsG2oYVS9IPn7jR"
    "oXC0caOBvaolZ+EUQncUcoof5gFD0I0XDYnP+JbWLO+RATPRGX61Au9nwkAoUI23Za1BC6"
    "MtiabiW62JAfJFHTfp2tqW1GLPBJ34TLIvrVv0Hlvj4yr15ty+av7e6eISa4t/dfQpG8Fk"
    "V661d3PHwyXeTOvrr4+uKb8zcX6bJOrzSt5upuTZWbkUcIo1fvqlardYBqlHBrqJJcnzie"
    "ISZB8DHSxnXRiPJ9+mUaUamPf4NGVB6p1jzICxxHuI/cwFuuMSNRLaeXupVcj5rB0t/TUk"
    "jlKW08TiYfAF4nzdUXqAI9ggoTNutSi7HFgElsCUPvueBiG9rFZmNnFSgWZ+UxR6zOirpJ"
    "HSMdvVU2ekMy+ossZM7rRDpVMy8s2+afbwgaJcu8Pie3AjwoN1c3qXLs5FwoUOwyFaMLih"
    "HHZB3mOAc7SuUazG/H+V2KLcruVICaA8Ic6zzHeIstnxnUk7q/m48mK0EhBKhQPLSOGVXg"
    "O4EAzwo8R19aqo3LWU4BcC5Tm14U1salnm8oZnoXUb0wrZHrqX/fCHRUnZ0sPcbnU7sUic"
    "ae0hIvwabQS6jkOmnjOal3nFR6jmNRT7NSjG0WURNsH9RKYjcI7IqHJGCi/Jjlapda+0hi"
    "6MHuEc2W9bG9I3hNsGmY1oowJc2kjJueSOl/4xSH4TGpTKndNfMQSD+pHE+IN0rxg2S8zu"
    "7szrGDAVrZxOF5FYpzkKFYrujSR9r/Bogy7sQgBXZTwOSUi/7J/T3Ajm/5Ej25yUzJoyYj"
    "cI/e7JQR75mYRgf5IcNOzvkxhGoR09Zt1UvhsPw7dqMhnkVNgzgSg6Y5VFFEQqxC51jFaE"
    "rEpvVyZRmgKi9WhoKXSueXCg6MOvX7FZ02q8x/AQYnbvfTRw1O61Lo9qV+4nZ2sPKB5FYO"
    "dR7VUm9LcOEVL9DLvwH68Ondu5N1U8slgCZd7fbUzuSa37UroTFyjff2l9L8vLaWaxRDkM"
    "jnFAdrhxfDCpj8k0WbM6GBzEqz1fkh0prgcjlQbGrwpe35UBesz3YwR/WFNVC22lPcoLD4"
    "FU2JMhYMCp0NCvDFvIRZhv7bpzUai4qS4iRIwNA/qS8Tsqz2HWjplMvPRzYlbU0dyZKE1t"
    "x9Eqxxa+63XK/7GO4zFQMyuTVvMhqXsV7Ypt9CWJNtIgGRNVIo3z6g+bVaMf5Eq/D7CrvW"
    "W2ji8CbFpNEcZIJpScP0blI64SYFQBXtIVW0NHDVFnaGgGSlGkFSOC7Lw0rLOkNA+nP3ZR"
    "24Zsfi8CLyOMXhcOxle/+AJg297sKCVIkyeZdUqjaokklIK61qbRN5EI3eo46jCLMnrj8+"
    "Uk90fxenq4QHtdLAf4VufYY2/NJONBWlDrL437FWLotE9PPQnhVYiDwcK/LQcHx9Uyrnoc"
    "fXazYVA2u2ro2XnbaiAhDalGi3FYEefTQ92ifehhmBJzl3tqFuMw+aXiHb2eu2tUGNxUEV"
    "eRXR9kw8eU3bPr5zwMkt7EGqsaJGNlzQB46LpfpQU8MOCRp6dyj07oDU1FNHGXWK8r4Qmw"
    "CSU4+ZnFrvodjr/r6OYd/9+JHYuCagkPc83MbJYeM0BSqE/1n14bQIzN455IHy/wwflj2p"
    "vBguKnu4ayxch3XusWSR1rvIQs+YkWQ67neP3Ql/FXUerVUgQqtxkWmYT+ug8GFV71dLDD"
    "i3NN7I5g3OrZF0ORhdmBz6dBzNMhxBH4kRL98xdZKYiLTORWgdyzdcT6q/1S/wImqCq/y8"
    "Tce78/qWd+eVnnceYdR+Vjt3Lo+ZIMnDCOt1qGRHLe+UUj4iJOQyHZr0ERsNikp3HgVOvJ"
    "68SDWtvpVdSGk2xbjmoK1lnl97WmVL3xPvua7cNr41bz63NxvUJmG6WPKKl2FTW5FqIg7U"
    "9fhOxPlbExSenJKembvlilhytq64SxOD3tsQU5p4PdDHtDniLnp++KWipiV8BBx8p40smz"
    "c4EqA3zZQzN2yCWRg+9S1JdkHzHJexMNM6z/QS27ZEMa+P8CbjodK+0q/es4gKlen4o2nY"
    "Y2GSeB5Vss1TwOSyawY5OyQ+QIirdI+PEiWqxdlDKXSwvJrK4h1/Wk2m7rZd1xligh6n/p"
    "3XsfGiwnAOMrUe3oN49CLDT87w/lNWM7TO63kWm/P3yZmkpz9f1bWx0+HkihJscrsjnFuh"
    "vS7nkQ197uIrKACPYkRCyWE3G7Lm0Of2B29rH7jUcEdIva1GB5ElB4PwKguvLWZGfDK2op"
    "1UQkL5gYKdZDEufairTnoRCJwrcO4Rly/WTtt0Dgi+Xp33adOzHpXMhxQwuVNpBnGrmcTH"
    "lt3hgMcICA1ODsx1YQSLoj8XM7aVzsAD+VzXmLEKnUJxbJP0uvnloXkGUuH17u7D98nw8r"
    "SMoTnmCwnXH9QFpm0bTcUyokObaI6ilqh9C83+kpG+pRv+jWaSXKT4zrwpFcnMxqhnIonP"
    "E/1wRMcbcQS0eICklEgB1yZXKEWEHwTpQvrJnzmCdKGXaVhAutBLmWlIF4J0Ie2YhHQhSB"
    "eaYLqQbpXEp/PWnV2et8lkuTyvz2QR94r0rsWTVDkugHrxEGnU5nEQmgt2W/tayxxI58Cw"
    "NnkrLyAGHzk2NArBk8+uxXXrDoZtEQkmj84mDyO+z38r6xDXSaAHB3Z0k2bHjuxAVl7PJh"
    "NkDx0le4g/mPNmSjbmPclDeSDksSjVWISBXDnpe+O/NZRD7LdF7BeyS4b1wjBCHCNUHCXN"
    "mZrVzRIU9E2t9U3IoYAcinAc5FAcI4figXjSrqy5u/P9uRSGnwzcm1Dxd4I9FnVSwU5yZh"
    "BaY4ZEs3px2tAc+RQtCFrQYLX2EfnMn2fvEHVkBxYd/jjo5qqxRJqj+qwKPo+Kx1FkCJ1d"
    "fR3Vrv49fDvxbilYxun4KTXB7M0eFm7mQEJneyd1ICNXq6U7ExvGffpVT7+ERSESI7Ki+L"
    "31SwkMHBAKDohYHVDdGAswaLmotkPm6uS5ymMsdsr0F3FgMvXT8TJLMy7OhHLLyyyneVwv"
    "QVvrp/D299D0svJC9GqETv1skKIwGNwMvceOuaCf6zP6iwPmjT1Go6GGSoL/g+juGeGyvP"
    "wvGKJbB0Uxz6rR2RJzgGV52uynaWbl1FuSGqUy6GYFTcm3LP7fiJqKSeyw+vBYGTeBvNlj"
    "h8dC14ARueBUPQo5GETZD3bT97dzX2Pn6cbxvZ1s185uNu7YCz7MIOm4vbv1+/DM+cjdGz"
    "Xl3nA034x3LHT6Ys+znkVrbuqhBbHpFv1BPDqPEKJVt/jAcKQw75Egorq9D/Uh4GnW2JBr"
    "0g/cYGFbS6lZ3dB9Lg+anF520SbGf1Ef4r+oRPgXlD4RLpIkFrPQweQkF0BN6tdorWcZv0"
    "Kbqhxa7HnEWUpM3YazwXIYnb3KHZdoG8Oh3myopPLjjby76nvLod4nx/JZNd60qemuOuqI"
    "yNGdmju1tsEpYIJrepCutiFhRof2wRXgBBnvv1jF54amivmZjJ8Eucc2PEMDwyOPROx0Si"
    "61KnISE3AEeaJ7pLsHLW6W2rc6RbsdKquCa3BsUf0L37SSLCf1vPz5//U/jd0="
)
