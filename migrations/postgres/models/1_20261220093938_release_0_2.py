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
        ALTER TABLE "shop_state" ADD "currency_digits" JSONB;
        ALTER TABLE "shop_state" ADD "data_version" INT NOT NULL DEFAULT 0;
        ALTER TABLE "customer" ADD "invoice_reference" VARCHAR(200) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "city" VARCHAR(100) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "disowned" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "customer" ADD "language" VARCHAR(20) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "vat_unchecked" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "customer" ADD "postal_code" VARCHAR(20) NOT NULL DEFAULT '';
        ALTER TABLE "coupon_use" ADD "max_per_customer" INT;
        ALTER TABLE "coupon_use" ADD "customer_id" BIGINT;
        ALTER TABLE "coupon_use" ADD "max_redemptions" INT;
        ALTER TABLE "coupon_use" ADD "max_periods" INT;
        ALTER TABLE "credit_note" ADD "home_currency" VARCHAR(3) NOT NULL DEFAULT '';
        ALTER TABLE "credit_note" ADD "footer" VARCHAR(4000) NOT NULL DEFAULT '';
        ALTER TABLE "credit_note" ADD "exchange_rate" VARCHAR(32) NOT NULL DEFAULT '';
        ALTER TABLE "invoice" ADD "home_currency" VARCHAR(3) NOT NULL DEFAULT '';
        ALTER TABLE "invoice" ADD "refunded" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "invoice" ADD "replaces" VARCHAR(230);
        ALTER TABLE "invoice" ADD "footer" VARCHAR(4000) NOT NULL DEFAULT '';
        ALTER TABLE "invoice" ADD "supplied_at" TIMESTAMPTZ;
        ALTER TABLE "invoice" ADD "replaced_by" VARCHAR(40);
        ALTER TABLE "invoice" ADD "guest_id" BIGINT;
        ALTER TABLE "invoice" ADD "exchange_rate" VARCHAR(32) NOT NULL DEFAULT '';
        ALTER TABLE "payment" ADD "submitted" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "payment" ADD "fault" VARCHAR(500);
        ALTER TABLE "payment" ADD "disputed" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "payment" ADD "bank_entry_id" BIGINT;
        ALTER TABLE "payment_method" ADD "refused" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "payment_method" ADD "guest_id" BIGINT;
        ALTER TABLE "refund" ADD "external" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "refund" ADD "lines" JSONB;
        ALTER TABLE "revenue_change" ADD "is_resize" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "subscription" ADD "tax_country" VARCHAR(2);
        ALTER TABLE "subscription" ADD "tax_region" VARCHAR(50) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "reserved_product" VARCHAR(64);
        ALTER TABLE "subscription" ADD "business" JSONB;
        ALTER TABLE "subscription" ADD "language" VARCHAR(20) NOT NULL DEFAULT 'en';
        ALTER TABLE "subscription" ADD "quantity" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "subscription" ADD "cycle" VARCHAR(64) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "guest_id" BIGINT;
        ALTER TABLE "subscription" ADD "product" VARCHAR(64) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "period_end" TIMESTAMPTZ;
        ALTER TABLE "subscription" ADD "reserved_quantity" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "cart" ADD "extras" JSONB;
        ALTER TABLE "customer_order" ADD "terms_url" VARCHAR(2000);
        ALTER TABLE "customer_order" ADD "terms_version" VARCHAR(200) NOT NULL DEFAULT '';
        ALTER TABLE "customer_order" ADD "canceled_unpaid" BOOL NOT NULL DEFAULT False;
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
        ALTER TABLE "customer" DROP COLUMN "invoice_reference";
        ALTER TABLE "customer" DROP COLUMN "city";
        ALTER TABLE "customer" DROP COLUMN "disowned";
        ALTER TABLE "customer" DROP COLUMN "language";
        ALTER TABLE "customer" DROP COLUMN "vat_unchecked";
        ALTER TABLE "customer" DROP COLUMN "postal_code";
        ALTER TABLE "coupon_use" DROP COLUMN "max_per_customer";
        ALTER TABLE "coupon_use" DROP COLUMN "customer_id";
        ALTER TABLE "coupon_use" DROP COLUMN "max_redemptions";
        ALTER TABLE "coupon_use" DROP COLUMN "max_periods";
        ALTER TABLE "credit_note" DROP COLUMN "home_currency";
        ALTER TABLE "credit_note" DROP COLUMN "footer";
        ALTER TABLE "credit_note" DROP COLUMN "exchange_rate";
        ALTER TABLE "invoice" DROP COLUMN "home_currency";
        ALTER TABLE "invoice" DROP COLUMN "refunded";
        ALTER TABLE "invoice" DROP COLUMN "replaces";
        ALTER TABLE "invoice" DROP COLUMN "footer";
        ALTER TABLE "invoice" DROP COLUMN "supplied_at";
        ALTER TABLE "invoice" DROP COLUMN "replaced_by";
        ALTER TABLE "invoice" DROP COLUMN "guest_id";
        ALTER TABLE "invoice" DROP COLUMN "exchange_rate";
        ALTER TABLE "payment" DROP COLUMN "submitted";
        ALTER TABLE "payment" DROP COLUMN "fault";
        ALTER TABLE "payment" DROP COLUMN "disputed";
        ALTER TABLE "payment" DROP COLUMN "bank_entry_id";
        ALTER TABLE "payment_method" DROP COLUMN "refused";
        ALTER TABLE "payment_method" DROP COLUMN "guest_id";
        ALTER TABLE "refund" DROP COLUMN "external";
        ALTER TABLE "refund" DROP COLUMN "lines";
        ALTER TABLE "revenue_change" DROP COLUMN "is_resize";
        ALTER TABLE "subscription" DROP COLUMN "tax_country";
        ALTER TABLE "subscription" DROP COLUMN "tax_region";
        ALTER TABLE "subscription" DROP COLUMN "reserved_product";
        ALTER TABLE "subscription" DROP COLUMN "business";
        ALTER TABLE "subscription" DROP COLUMN "language";
        ALTER TABLE "subscription" DROP COLUMN "quantity";
        ALTER TABLE "subscription" DROP COLUMN "cycle";
        ALTER TABLE "subscription" DROP COLUMN "guest_id";
        ALTER TABLE "subscription" DROP COLUMN "product";
        ALTER TABLE "subscription" DROP COLUMN "period_end";
        ALTER TABLE "subscription" DROP COLUMN "reserved_quantity";
        ALTER TABLE "cart" DROP COLUMN "extras";
        ALTER TABLE "customer_order" DROP COLUMN "terms_url";
        ALTER TABLE "customer_order" DROP COLUMN "terms_version";
        ALTER TABLE "customer_order" DROP COLUMN "canceled_unpaid";
        DROP TABLE IF EXISTS "bank_entry";
        DROP TABLE IF EXISTS "card_removal";
        DROP TABLE IF EXISTS "dispute";
        DROP TABLE IF EXISTS "secret_answer";
        DROP TABLE IF EXISTS "credit_grant";
        DROP TABLE IF EXISTS "heartbeat";
        DROP TABLE IF EXISTS "job_failure";
        DROP TABLE IF EXISTS "retired_salt";
        DROP TABLE IF EXISTS "image";
        DROP TABLE IF EXISTS "trial_use";
        DROP TABLE IF EXISTS "vat_check";"""


MODELS_STATE = (
    "eJztXVtz4zaW/isovSRbpe3q9qWTndraKrvjJE7adsp2TzKTSbEgEpY4pgCGIK1WJvnvC/"
    "B+ASmCIiWQxsNk2iQOSH0Az/0c/Ge2JhZy6JsL5NnmavY38J8ZhmvE/lG6Mwcz6LrZdX7B"
    "hwsnHAqzMQvqe9D02dUn6FDELlmImp7t+jbB7CoOHIdfJCYbaONldinA9u8BMnyyRP4Kee"
    "zGr7+xyza20GdEkz/dZ+PJRo5VeFXb4s8Orxv+1g2vXWP/23Agf9rCMIkTrHE22N36K4LT"
    "0Tb2+dUlwsiDPuLT+17AX5+/Xfw7k18UvWk2JHrFHI2FnmDg+LmfuzCyazPDuL17NB6uHg"
    "1jJgGQSTAHl70qDX/9kr/Cf5+8O/vq7OvT92dfsyHha6ZXvvorenQGTEQYwnP7OPsrvA99"
    "GI0IMc5AfUEe5a9UQfbDCnpiaHMkJXzZi5fxTdBsAji5kCGc7apDQLyGnw0H4aXPP42T8/"
    "MGQP9+cf/h+4v7L9mo/+KPJOwziL6O2/jWSXSPo56hzD8qCYTj4RNE993bty3QZaNq0Q3v"
    "FdFlT/RR9GkXEf7h4e5WjHCOpISyZZs++BM4Nq3wihGg3QAuB4PPvKb0dyeP6Zc3F7+U4f"
    "7w8e4yBIdQf+mFs4QTXDLoOYN+es5xE35hAc3nDfQso3KHnJC6sdVb65N1+QrEcBkCyX8x"
    "/32JyAos27/CvrcVCrTsbrNQ4+MMlA7cJdlmdxgBcwXxEgF/BX0AMYDW2sZgDS30ZlZapR"
    "bDe5aIl/bytQjF/zk5OT396uTt6fuvz8+++ur867epdKzeahKTl9ffcUlZ+AR2i04o4Djf"
    "MAR9e41q+LqQ4cQkb5J/TIvtPF7fXD08Xtz8VOA931w8XvE7J+HVbenql+9L/CidBPx8/f"
    "g94H+Cf97dXpVZVDru8Z8z/k4w8ImBycaAVh6T5HJyqSirTZ94UtI6IZigvD45P2ulDZ01"
    "aENnFW3I9CVVzoxighi/bwPx+3qE31cApsHi38gUsKd6hHMkQ0F8UAkx/C5eoCfiIRmlM6"
    "PYS+eMcVRlMx9C5SxwjycfCfhzPewpgUZ9lIr+BxJgP1SMK1p+cqtRxTdzg3aq9xfACzBm"
    "yLO3WC+QBzY22zSBD5bQpX8DEHjEcfjvAj58RpQp9QjY2PTQmtkQgN+YgwA79jNiYyliew"
    "WbArNguMfsYU6E/y8hM5Lx/QiM41oUQ3kpGjxv0AkEcDfZbynJbhNuDFrQwaw4RRjZ9wh6"
    "/gJBX8TKspuNzGxVGLaTnf28QphxCAdiBMgTsAIENsR7Zhco4zXEB5SsGZ/gjMgimE1APL"
    "CCFsAkuugTdv0NuMbAQ9ABoZ1aYWZDPWQPVsbfRYaVJeMnx8r6Mi60G+QVuEEU4ZPXFlq7"
    "xGcqzfZHJPTulkY0ckw7G2s8o5Ze3gvAhkYe2xWkYIEYhwsosuahogY2/Ibtgw27xy8DZt"
    "gBiK3oRkgmdgf3OO8e3NGyl4hKuQcyCs0hpTnkE3sZ5LmeLYpR1WNeItOerxaeL8YA+ftK"
    "oJxRaIBrAFZELPxAFt9C2wk8JBIJubuN4uDfhKGRG9jGI0A2jAETijLV9hkhlwI+D1sMpr"
    "pylm37dM5U3YhNMya+IuxXgcBlei4gnEUL3QB9zi0QCb/yH8zvsQcZtjX7TccWVbFKm0RG"
    "vGhtmVg8XHOwNiIi+hCkNndGoz0vkns8A569E6JV3GtBT8dPCfM9E/kyNJHnyYWpU4IJco"
    "nzVg7b8waH7Xk1rcxDvrc15N0beTrt5NBODrE2e89W/Ge2hOGbVbTZ3N1GbZbvG2OTDdyp"
    "zX7P9E32TlsAfR+tXZ/yWBObBDj22o6cElG8zAI2ZpomBS7DmwedoqdUddheZtzDmRH7dN"
    "qywXi4dmNIuzEQtqiQHTZpTjmiocT4VK2DDPkV+2okFKdkuNab1Ir/PayI++Az6EUcP7vZ"
    "yPApG2bQdNxOfv+4QoBgFPoZQucBekHelrFgYiJKwQb65grRKleXoFOtpEd9xj1wTQ/fNj"
    "IiMRk/QcOgjVCsl4nVxEpkMu1eBtuMYoLo9u+cMdmedsjSqC1La9I1BMSHE4FvJ6VxhLyl"
    "dhFqV6BMNhn4e3PbmIHnhaFoy14KtbqGmrUqqc5o7Z5HbDrEfGaqFHFdZHVw84joe3D3jG"
    "dVtLenveofViLei3096b1GxT8RbpKliuFwnpXHPTRMGeH35mm2ceSNsZlK/wbw17ARBdBD"
    "7H/myn7haSmY6/2AvQ1iO1Zc3tj/I4RxzHhmfp/7cPYKZL6WKOZgJkZuMSQ04QkXcZ2etF"
    "CFT09qVWF+qyifjunXVAra/q0MJlhs8fatZQx5Eu1XE1kMxAzWwi4Mj+hznbmQo5nExm3S"
    "lq5+eWzWYVNl6ePd7XfJ8LJiWw5RvtjydnKeSjvlR1hIcr2GS6ETObrRqEfa6ZDdmW8YhK"
    "NjB3CsvPFH8qy06F/giTgO2VDw5JF1qOzFrVXCdDXbj7W7qAWGwM880DN0FVwfSRWtcioa"
    "Uip2RRRrG/dc2hh62xq7u7Z1z2LrRwlD05Eal7EzI5UaDN3L69uL+3+IxcalwPlx+Y/Hqw"
    "t1mNcNZGh8/oAcp8YeLg5oZGbrcKhhsrHtTWLqEw9ZgBOFVmtknoJorjlPUljbmHiAbQ9f"
    "wLG6TSE0aVNbnriJbpmWeJpb/kHNM7efTt1VRw9oYmrZWraVIBGFoS249hZcTfF0Q9NCTq"
    "AhlgnFJQyoLcQpgYa3DbwJW5dBOEczQZBP27jQ6j1oFS8Pl8lVeG+4ZP6E4wha0cmTUEzJ"
    "w3PgyDFFfuAaT0gO+QJVJ/QVi5sdB3we+TXk932RTMPfFf5QnxcWFzXkx2YkU+I6/eZrli"
    "Cu4vsts8fsJf4RRU6Da/ZKEAu3syDoOjKE/0r2UHI1+/w8uEntwcLWYgBEAVZ+4/7q4fH+"
    "+gND+kilD8i3mfn8AB1hJ5z87Xlj8UM00KDJyBa1vBu0WBHy/AUFCHqOjTzAqSNfY5SrBy"
    "jbSBT4hETdF8BmZTsorr5FwEMmskN3I8Tsf765AoErquwd8Em6ZbDSAqHeNxDvCRmdP0cy"
    "QZV/gN6nUK7/QzJ+guCetKqKPGmoijypVkWGPMsIsG87VZibM+ZKpLo2UmfLiRWERyYta4"
    "IDya1GxSA0ZYzQqvHaFkZGrThyznxOHklruOb1i1HaWujadxxG5K8oH84ldeKXYbJ+zfZC"
    "6Pava/bR8xOa4wquR6wg6urcKsTAl8DGxu8BZB+pr0MOI1ErdMhBhxymALEOOeiQw8hDDq"
    "m8bQtwjmSC+Pa/iQv6iZTOUaackrv1wI5unXd6POxrwjtNwOvQzpBhzSbkdVxz8LhmE/w6"
    "sDnpwObYKupGF9c8JMCjD2veIEpr6jKSW/MmryUJ/AX5bKxzY1t4LdfQdkAUPYwiRdyByF"
    "2G0XQiN2QbEh1iVJo11/sC3WDh2KaQVzcYoXmiyRWynLUJg53VR8HOqidOryDGSBAA4xBf"
    "4WBd4dZFp0pGrrLNz39N8p7SR2i9b4H5u3J8K3eA1vsy5j5xbVNmU6cEKmOsjF+FvZZvYy"
    "gbSCiRTRDqk7dtw+iNcfQKD3Hh1iFQwKbrOwDlSPSp9Xu0/uH9EwNB76V23DujVnm3z75B"
    "Ds8e2z6kr3t8Hm56iAPTpdtSgVKnjiiXOlKQJcxykF/ijOogbbSOYNtOYnFHcIzDWJoBOm"
    "QpI/7j4YcX/bP/fQpw2L0JLALbYQoffcOf93+zESsEiuS6fQioT9Y1x1sn9+aNneHyo9o0"
    "9YBm2JA/PIeV93heBkyJZ39YyPuCshXeIu8NuIgusws8ay3qsOGTgHd9BjCd4wtxS4/+n6"
    "D9Udofpf1Rdf4oxF26MgCnBCqbMF0N9vM2zhE2qt5cP6+4R0LADMmefAWioZA+3j4eBGim"
    "5NhSHqiUoBPAZTtBITYxCLwupHTDBLGxgnQlxZLLhL3ArRjjOG8F+HkD4OdixsF0G5tNKt"
    "JECHEQxE0MJE9cbnnFqIdi2OmVA7e8urv7WFDwL6/LnRA/3Vxe3X/5LlwGNsj2C7qIKq3c"
    "1NrbQ9SCmWTtQiyXT5yRHA7l2VB26gEwhpbFDNcaZ7UY4xzJ5DAe5KRH7h6ADkNQ7tycEt"
    "nksD5pt50bdnOFYQiTthu4hThVe/zQvmu1jd81bON3InYciLPImthxSjI5jNt0ZK9vyF7p"
    "x+6hpWRsPKOYHLZ99YbN2X0QL4M476216ZejmRzE/XPfF+gbOFgvkNS50UUqDXMrmDvae2"
    "VSbe1JWHscvACbK2Q+dwK+QDsY8hV/0viBt/EL4Q0XPPSEeLGoFA8XEk+QywxgGvrsCeyH"
    "rV1RB/Wm3V4k1ExGYq8vPRK4Mvs7JDh8F4AD7ev+81CTc8Ekt3SeTG9oiQ1t2ZRssDTeeT"
    "KNtwTeOgWyywKMIktOIqOo4LRx2ToGVJRUdxkTf/vjPXLqkuyTZKFwok90vIeMVkr/ynmH"
    "0OkBp0c+TzuYFP1AmnFibMKyfSM+SmnPPRXOdZW4CKcIV2x/7AnUdTTLVEFy4Zaf07cnSD"
    "9Fs0wcJGON2I+3+sHqJpxrqojRYJFOvideD7mppgpXmD+7J053fI4pATRkbvbfof+BuwRn"
    "gtzs9N68KTeb+xXNdFir48l+50nRPNXeJ+Dv11cP0VHa4bGHENMNz5y+9oFNw4p91yPkKe"
    "4e7vEMaor4OYjeEokPLutzcp2SPdKUbJXjQEdMt+w9EOSh8HOTg7lApBPRWjYlfw0FvUzi"
    "3Ibfn1IVvexx7O1DraMDU6khn5yffJBdr35665iTAnXi5fAY53pdtcU4R6IxboNxnNTQJe"
    "BQoNQBhzEHHIY0ky+stY1nAhs5ujFvMpBhOqRNrzvEFQR+JgZT2Z6ehL3tBEN6NlRfi5W6"
    "Z5uDevvzuHqLShV+Q2iFusLvABV+inDeR/KMhJw3utHIef10SAvOS5nWxf6Y88YMFz9dg5"
    "A46iHKSxSRBRwbP4sYckvKf+F/4TvsbEPHY3Q84hcU8J3IvZHUJx6y3oBveLNXNnV0PiLZ"
    "cLckm4+C+tOQtEtyDC5J3SXiAF0iLHuJqNThJBnF5ODtP3PRDTym1NdoNru9kDlypd2QP2"
    "XveXz3I/vxdW1460qGFoduvDtmF6POVqxFf+zOg0KTis+uzabrsMxFSt24UeFFDl0tcod4"
    "5EkGOj1lfI6N/IF6Uec9IahNxkOJcDrQHsCMqJjepR1eXQnpQ1RSv+WolqAuRWpeOkAl/1"
    "EXDlD5cPHw4eKbq5lwj/cAa76d5SSRLX3WYnCP4ynKqgNEfUbzpQMNjUbTUoV2biOecJb0"
    "/GRE0dHX0STi7LSmwbtdO7/Okk4sWd+937S/R0l/j2yrncP32BmxI0LdXpVHdf0P0E0xZF"
    "jd6t4FpJPzsfXvwuTTe8jipevimoH603+rlBM6D7I3k4bD5LKNWa/2NSJcJtUQ10JsC2uE"
    "dqGbUGlgtTmuhJbXYI5r07Ef0/HYB5umFdOiRINcNXVDrkFSu93OcLwAIUFkA7oesQLTB/"
    "4K+oAyjPiBEivIkwMsUcKBDKnOF1CYs8yb8gWilZVRuHMkEzRvXpMVObGW/LRUutwW6zLd"
    "9OAe4ODeY6qIqmH9enVExVZiCkpivlWMKMRQ7CTTEGTI2tds22qLCS5fUBCRJxXsNFhzTZ"
    "D9kyIAscX/ZXtg6UGG/Bvw4CJs8XTSiAICjJbQt18QCB8v0i6HfFSbEEeUZ8HWX0c21NRM"
    "zcDjDl25Luw5mgnqpqctpPhprRA/rRRmrnnT+iq+NzYm3idsR22KinksKcnhDiGdyE7P4S"
    "6dHKZz/0aQFqZV4mN/WEkLbGnBXaDT+GuTpHcO15NJItjtPaDba9NFFcEtfuAKmnvfcetm"
    "VmvuRbfnLcy9ZTpyp7kXTR359Pkx0TybESzhCxtKAp/bYEtCrI3tOFX7TZJWhwcU5uBzbY"
    "RpI+zVGWEeglT2FLKEYoK7epgjN7WhO0VDd8n7KkobWXmqCSVdHZhtaSeDNnLVW4npxN1u"
    "Sfg2NXZYeHfewgzDycAWQTcGb8Bb1EfWlA95Gxb+k8JEq7DBixOlYWEQ27GieFrHWQSW2a"
    "+zsEsMv0t5D12+Z3+rxM9sSoO0Kl2H0ZS14HRDmANkw6QfTOuUo4RggqZE/xl0KRuS4iN5"
    "Km0od9Y45XtRT7q5/WkrO/m0wU4+rbCPgiyVMZcLhNpqVtpq5ktg/EGwlJwoEGlZ0UpWOE"
    "5YD2oST6Dz/PBwd1snLjih6EOyTR/8CRybjlFoNODLsSh8PQmuX95c/FKG/MPHu8vyZ8En"
    "uCzhvwi2neAP6TT6e6Kv4zVDx2scG6N4ewuqTuv3N6cTFZzq/S2zv334WSpUFo/X6n9n9d"
    "8nPhQ0hmzCPKHQqHdG/YkQyeOuMorJNeQ8e9sqOMmHNfhsquHJFWHKdReJWSGcHOQ9C030"
    "2VxBvGSCE/pS9k+FcHpIn7SB+qQe65PqaXk6s2HozAadaaxUEFanwk4hFTbBXhB+zS1Lfe"
    "w1twvaxF0XNscxPLY3rjukceEhWBOMtlEklXe5MHkI1Se85JAXJC5594snj6yT0zJKodj+"
    "Ju4cnXWgS1EuODsHvKmj4yDTL12txHH5xewgTx3Z1ZFdpZdCR3bH7a3XkV0d2VWCd+jIri"
    "KOYx3Z1bJCR3bVi73oyK6O7CrFYnRkd0L7W0d2dWT3NaCuI7s6sntMyHVkd7yR3cwtX0V5"
    "97m4GbXKuuAsDvU8pG97/MNxn4hnhMfMCNyUhDgI4jrOnaMrgb5ghEOhnl45rF54eXf3sa"
    "AXXl6XxOHtp5vLKwZ+iD0bZPs1UtIKUAenWUZ1kPNTVdHHR+cwc6EoaNWgeCYEh9M7305K"
    "6YyrkqHrOjaSg75Kqhdhn0XoBL8Gfr9WP08B+7FywOeJNPDdgKeB5zoihbUB9xyNhr0b7P"
    "nkHxn1KU+nFSiVFahiKpfMGhcp9SqrvMrQ9/kpmzKHG+ZJJsM+ezvXUDcuO6YS5jrQRJax"
    "kHLIlsg6ea5Uw3/glMUYsho/YSPM3b2DSmM8SGoXDSKTuIMQLpFqKayyFNYdFxUr9tEdF1"
    "XtuJitUV20JKa7w+iRsP/cIwfWnLoYr9BdMtEoGWBlef6SbUrJwLpHa/ICnZmoK2Xu9ryx"
    "LSVfLC83ss1hcIwmKlXaQApCYmSBFfLY6OhcNnbL9ilYsmXZwG1Y0bRFPi9oeiLeEgmLo3"
    "qaVZ8ooDDznoP6qqV4WWWU0xyJypFrZRKlffKMBPXfj+hzzQ5PCSYBb5PyefXLY0HvrGQu"
    "prrnx7vb75Lh5XRG5WLVY1qCMej/Fe3zOAXR39jUDcT9qJNbjVLfyg3aKfBvwtJk3iEauH"
    "CbayW9QvxCeFLrAuJnJojJc9ha+g34hB1EaXwU64bgefxPsmEyHS7ZfqiqAAM+RysFI1UK"
    "PPSEPHEdaL3UKhBpydVBcr2KfMKYU6qUT6jPfNJnPilgeQzSGYm4DJIuTvECodaJldOJ84"
    "vMVLAOK5xR6YiHyqurm5sdV0zFZpE0/kU6jX9P8aYY1h7CTT9lM41rHdpGm4o7UJ9h3Se2"
    "CjfuS/a1wE+V2/L1fqrcF7bbT3WHEYjT3HhMiJ90FrXVewN+5i33+HHUobHEfUx/IC/srk"
    "ewswUUviAKYBiCqvqlepx3tx/qV57Yz7eoPkBNBe4/b/BN6TZ7B8hZ01HB4dsnvQZnXyxu"
    "VHL26cY9Q/cg0O7Uo9XVHSNqMyLPzxBBmzWilKnhMuwkRzK5LhvnrZzY5w1O7POqE7uonE"
    "vVVxUotRtbaUenCR2n2yrnCfUiq73IK2Q+d1njHN1B4hVHcDpNYoF5lx0aLDIcJCSjiHYK"
    "SsnQ9vqBU0wVQ/fweTrEE7WvaGw+lRHpzlMSnac4q1lD3zYl4S7QacQlEOcdbjzekyDwBO"
    "1ImyzJIp3mLPKcRbfGOZLvJE7NlgM+T6SB79h/N/wRMipiQjAQfzleGGcQ1wnTpte2L9zZ"
    "zepKnk7LTwn5qbtsHef0JIQsanjoxUYbyb1eJh1su1d4y/h3Oy8NMhD2va10flyFdKBuPl"
    "PNkdA9MdRZgSPm6L7WD0C3JDlkS5JjZ4mqtcunkyR6g9i6FPMbhQPmLRJGjXU2tk1Dk3jj"
    "fUFB5BwFvL+IT3jZsbBVya7xut5YYXY9BzqnU+d0qhSG051eRu4tZzggQYiifj+nBJOA+w"
    "DVwzy0QKV9hzkq7TmU8KXofsiHVkm0C0Xb8CqvRL82/HEMzfswPD0TWJjxnXmTaellYzq3"
    "zLKZwcj/CJtXVQzL1lS6jHBk3GWuTU5tch5bm9FlhLqMUJcR6jJCxSWlLiPUZYS6jFCXEU"
    "6gAEmXEb6GRdZlhNNeYN0cdvjwzpNH1kZ0pLWUnl2i08p29/IHjuQCOlCob+9aghyhXoPO"
    "a8CMGuRhKIgkN0Y582Q6zCkR5nRsjAwPmcSzBI6rHx7ubmui94xO5KuybNMHfwLHpiOMdj"
    "ZAzpFotjPLJmVJDPMJynambiasmwm/Nvwbosy6mbBuJqwAtgrniT9AbC3I5/tQXs8EUfzi"
    "gHlTMJ9GQ2PhH47dGdR/XCEQ0yVnUH7BT5rCIJplDjB6QR7YeLxcFQMbA4IRj+fzE6zoir"
    "hsOHsGpuwxbE5azQAY5hF7ZKM/I6m4UjxcB6RrAtL1WQBN0VMx1uOImHYEXIdJdZh0hPAe"
    "T5E8VkbdC8IBYl8QDn+6ILEuP6BRJHvRUMPMxu4UyUzUs0+ULQmIqQH0AcRbwJ3mPG8uFI"
    "vBOpaQFIHADXv4r5DgAMq9Z2uTl6fz8RT4fJoksXwkR4fpRhDF0fJ/aPm/JthfOQKAGxSA"
    "HI3WADq78mzeM4bafwg8HI2BgwKdjhzsiBwoonM9INND/gWmm1DDqHpB8vcbNS4ajjRgNr"
    "RFrfwiiE7ijqi4+gNBNBEg4bA5+xM6yJqzIRZ4Ri7ToVzo+YAHCgF0nLSoIXRl0BXZCHSx"
    "IR8kUNN+na2IY0UosEVfh9si+tW/6cp9dXhevdqWrV9b6Z5RTFC2919CkXwWRXjrd3c8fD"
    "Jd5E7enX119vXp+7N0W6dXmnZzVVoT6WbkEYXRq3dVqd06QDVKKBqqINcnjmcUkwD4EGnj"
    "qmhE+T79Io2o1Me/QSMqj5RrHuQFGHP3kRt45gpSFNVyeqlbyfWIFZj+jpZCMrO08ThZbI"
    "D2Oimuvugq0AOoMGGzLrkYW0wwCZEwtMzVLrahXWwOxMtAsjgrT3PA6qyom9Qh0tFbZaM3"
    "JKO/ykLmvE6kUjXzwnYc9nyDwyjY5vU5uRXCvXJzVeMqh07O1QWKXZZidEExhC3aYY1zZA"
    "epXNPr23F9TS6inE4FqDlCvcYqrzHcQNunBvGE7u/mo8lKpDoEKFE8tIoRlcA7IdE4S+Ac"
    "vbRQGxejnBLoc5na9KKw1y7xfEMy07tI1QvSCrme+veN6I6qs6Olx/hsaU2eaOxJbfES2R"
    "R6CZVcJ208J/WOk0rPccjraZaSsc0i1QTbB7Xi2A0Mu+IhCSgvP6a52qXWPpKYdG/3iGLb"
    "+tDeEX5AGxXu81pOnifRKRGVI/PgWsqnnYxX2cXa2Z89QHuVOGQsA3GOZCiUK/rdgXjyAJ"
    "GvLR8kgW5KMDmB1z+4vwcQ+7Yv0N2aVOc81WQY7sEbcFLkvSDL6MA/RLSTM8j73+wpbN12"
    "vZBcb/+OHVKQZxPLQFigZDe7z4uU2n+usv98NGVL0/q4sqxEmQ8ro9IflcoflT7E6NjfV3"
    "QCqjT+BTJ9CrQ+Qapv9jbAKdDZYb97gls5aHhUW70twIVPvAAvewNw++njx6N1+MolJSad"
    "1nbUc+QasrUr6zByzeB2l3f8vLLNFYhJAM8x5Ic9hxfDqoz8zLz1FtdAZqXV6jyJsE61XK"
    "ISmxpsa3u+rlVVRxzMQX2xhy6l7CluUNj8kqZEmVYbFCobFNoX8xpWWfeEPq7RWFSUJBdB"
    "QKx7+vRlQpbVvj0tnXJJ9MiWpK2pI9iSul10nwAr3C76A9Pr7kM5UzEgk1vzJqPRjPXCNj"
    "0AwjphC3ASUXF/+fYeDZnlCsQnWhneV9i13kLjBwpJJjLmSCaYljRMPyGpU1dSAl3ZuU9l"
    "JwlcuY2dUehkpRpGUjjCyYNS2zqj0Cm53bd14FodC5aLlIcpWNZHMbb3DyjSZOouLJIUKJ"
    "N3SfVkgyqZhLTSSss2kQfefDzqggkgfWb64xPxeEdyfuJHeHgoCfw34NqnYM0ubXmjS4KB"
    "zf6OtXJRJKKfSXtWYHXk4VCRh4Yj1ZtSOfc9Ul2xpRhYs3UdaHYSRQVC3TpDOVGk9eiD6d"
    "E+8tbUCDzBWagNtYR5ognWa75tWxvUWBxU4VcRbC/IE9e07cI7Rzi5jT1INVbUXIUx+gC7"
    "UKgPNTWREFDrfhIS/SR0auqxo4wqRXlfiU2gk1MPmZxa76HY6f6+jMm+/fEeObAmoJD3PF"
    "zHyWHjNAUqgP9V9eG0CMzeYfRI2H+GD8selV8MF5Xd3zUW7sM691iySetdZKFnzEgyHXe7"
    "x+64v4rgJ3sZ8NBqXGQa5tNiEE5W9X61pNHOLYUF2bzBuTWSLgejC5PrPh0HswxH0EdixN"
    "t3TJ0kJsKtcxFabPuG6wn1t/oNXqSa4C4/bdOF7bS+DdtppQ+bhyhxXuTOQsvTTBDkYZj1"
    "KlSyozZsUikfEaXOZdo36SM2GiSV7jyVduL15EWqaT8t7UJKsynGtQZtLfP83lMqW/oS4u"
    "ersNWpwIbPbs6bbPgFG2agdNxOG/4mzDDxo5yU8NwOXn0NKNxSsIIUQM+zX/j5rsQDC+SQ"
    "DfgDeWQeUTDTHPAHhiMpp+NAVI3+oR6ivQQKM6p5k5dAn7Q2fArMgpBnxFiSIJzMU2DEIB"
    "eImtJfRisfRPjybBZ9kNquLdrzQWpwzRt7V/Ft6PmVkWgnQGcngAu3coZpSjDBPT1Mq18O"
    "mAFNU7zBdyCdJ5wg4kPkqX0WoFx/ynQyfhLgNuVz9nXGdEGr4AZGpxTmKuUkFuAA/ET10z"
    "B70OJmqX2r0kmYmIgOwKznLMn4SWzsQ3CWoxYW/fX/jTjIzg=="
)
