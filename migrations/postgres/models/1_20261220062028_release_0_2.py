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
        ALTER TABLE "customer" ADD "disowned" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "customer" ADD "postal_code" VARCHAR(20) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "city" VARCHAR(100) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "language" VARCHAR(20) NOT NULL DEFAULT '';
        ALTER TABLE "coupon_use" ADD "max_periods" INT;
        ALTER TABLE "coupon_use" ADD "customer_id" BIGINT;
        ALTER TABLE "coupon_use" ADD "max_per_customer" INT;
        ALTER TABLE "coupon_use" ADD "max_redemptions" INT;
        ALTER TABLE "invoice" ADD "refunded" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "invoice" ADD "guest_id" BIGINT;
        ALTER TABLE "payment" ADD "disputed" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "payment" ADD "fault" VARCHAR(500);
        ALTER TABLE "payment" ADD "submitted" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "payment_method" ADD "guest_id" BIGINT;
        ALTER TABLE "payment_method" ADD "refused" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "refund" ADD "external" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "subscription" ADD "reserved_quantity" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "subscription" ADD "cycle" VARCHAR(64) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "product" VARCHAR(64) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "reserved_product" VARCHAR(64);
        ALTER TABLE "subscription" ADD "tax_country" VARCHAR(2);
        ALTER TABLE "subscription" ADD "guest_id" BIGINT;
        ALTER TABLE "subscription" ADD "quantity" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "subscription" ADD "tax_region" VARCHAR(50) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "period_end" TIMESTAMPTZ;
        ALTER TABLE "cart" ADD "extras" JSONB;
        ALTER TABLE "customer_order" ADD "terms_url" VARCHAR(2000);
        ALTER TABLE "customer_order" ADD "terms_version" VARCHAR(200) NOT NULL DEFAULT '';
        ALTER TABLE "coupon_use" ADD CONSTRAINT "fk_coupon_u_customer_894427c8" FOREIGN KEY ("customer_id") REFERENCES "customer" ("id") ON DELETE RESTRICT;
        CREATE INDEX IF NOT EXISTS "idx_coupon_use_custome_71b30b" ON "coupon_use" ("customer_id");
        CREATE INDEX IF NOT EXISTS "idx_payment_fault_99aa65" ON "payment" ("fault");
        CREATE INDEX IF NOT EXISTS "idx_subscriptio_product_a3d521" ON "subscription" ("product");
        CREATE INDEX IF NOT EXISTS "idx_subscriptio_reserve_adcc5b" ON "subscription" ("reserved_product");
        CREATE INDEX IF NOT EXISTS "idx_order_item_product_ccb6cc" ON "order_item" ("product");"""


async def downgrade(db: BaseDBAsyncClient) -> str:
    return """
        DROP INDEX IF EXISTS "idx_order_item_product_ccb6cc";
        DROP INDEX IF EXISTS "idx_subscriptio_reserve_adcc5b";
        DROP INDEX IF EXISTS "idx_subscriptio_product_a3d521";
        DROP INDEX IF EXISTS "idx_payment_fault_99aa65";
        DROP INDEX IF EXISTS "idx_coupon_use_custome_71b30b";
        ALTER TABLE "coupon_use" DROP CONSTRAINT IF EXISTS "fk_coupon_u_customer_894427c8";
        ALTER TABLE "shop_state" DROP COLUMN "currency_digits";
        ALTER TABLE "shop_state" DROP COLUMN "data_version";
        ALTER TABLE "customer" DROP COLUMN "disowned";
        ALTER TABLE "customer" DROP COLUMN "postal_code";
        ALTER TABLE "customer" DROP COLUMN "city";
        ALTER TABLE "customer" DROP COLUMN "language";
        ALTER TABLE "coupon_use" DROP COLUMN "max_periods";
        ALTER TABLE "coupon_use" DROP COLUMN "customer_id";
        ALTER TABLE "coupon_use" DROP COLUMN "max_per_customer";
        ALTER TABLE "coupon_use" DROP COLUMN "max_redemptions";
        ALTER TABLE "invoice" DROP COLUMN "refunded";
        ALTER TABLE "invoice" DROP COLUMN "guest_id";
        ALTER TABLE "payment" DROP COLUMN "disputed";
        ALTER TABLE "payment" DROP COLUMN "fault";
        ALTER TABLE "payment" DROP COLUMN "submitted";
        ALTER TABLE "payment_method" DROP COLUMN "guest_id";
        ALTER TABLE "payment_method" DROP COLUMN "refused";
        ALTER TABLE "refund" DROP COLUMN "external";
        ALTER TABLE "subscription" DROP COLUMN "reserved_quantity";
        ALTER TABLE "subscription" DROP COLUMN "cycle";
        ALTER TABLE "subscription" DROP COLUMN "product";
        ALTER TABLE "subscription" DROP COLUMN "reserved_product";
        ALTER TABLE "subscription" DROP COLUMN "tax_country";
        ALTER TABLE "subscription" DROP COLUMN "guest_id";
        ALTER TABLE "subscription" DROP COLUMN "quantity";
        ALTER TABLE "subscription" DROP COLUMN "tax_region";
        ALTER TABLE "subscription" DROP COLUMN "period_end";
        ALTER TABLE "cart" DROP COLUMN "extras";
        ALTER TABLE "customer_order" DROP COLUMN "terms_url";
        ALTER TABLE "customer_order" DROP COLUMN "terms_version";
        DROP TABLE IF EXISTS "dispute";
        DROP TABLE IF EXISTS "secret_answer";
        DROP TABLE IF EXISTS "job_failure";
        DROP TABLE IF EXISTS "image";
        DROP TABLE IF EXISTS "card_removal";
        DROP TABLE IF EXISTS "trial_use";
        DROP TABLE IF EXISTS "retired_salt";
        DROP TABLE IF EXISTS "heartbeat";"""


MODELS_STATE = (
    "eJztXetz2za2/1cw+pLeGd1M4kfa3blzZ+zUbd0mccd2b7ub7XAgEpa4pgCWAK14d/u/X4"
    "DvBwgREimRND5sNyZxQOoH8LzPwb9na+Igj76+QIFrr2Z/Bf+eYbhG/B+VO3Mwg76fXxcX"
    "GFx40VCYj1lQFkCb8asP0KOIX3IQtQPXZy7B/CoOPU9cJDYf6OJlfinE7h8hshhZIrZCAb"
    "/x+Xd+2cUO+oJo+qf/aD24yHNKr+o64tnRdYs9+9G1a8y+iwaKpy0sm3jhGueD/We2Ijgb"
    "7WImri4RRgFkSEzPglC8vni75Hemvyh+03xI/IoFGgc9wNBjhZ+7sPJrM8v6dHNv3V3dW9"
    "ZMAyCbYAEuf1Ua/fqleIX/Pnl79vXZN6fvzr7hQ6LXzK58/Wf86ByYmDCC59P97M/oPmQw"
    "HhFhnIP6hAIqXqmG7PsVDOTQFkgq+PIXr+KboqkCOL2QI5zvqkNAvIZfLA/hJROfxsn5uQ"
    "LQ/7u4ff/Dxe1XfNR/iUcS/hnEX8en5NZJfE+gnqMsPioNhJPhE0T37Zs3LdDloxrRje6V"
    "0eVPZCj+tMsI/3h380mOcIGkgrLj2gz8B3gurfGKEaCtAFeAIWZeU/qHV8T0q48Xv1Xhfv"
    "/h5jICh1C2DKJZogkuOfSCQT88FriJuLCA9uMGBo5Vu0NOSNPY+q31ybp6BWK4jIAUv1j8"
    "vlRkhY7LrjALnqUCLb+rFmpinIWygdsk2+wGI2CvIF4iwFaQAYgBdNYuBmvooNezyiq1GN"
    "6xRLx0ly9FKP7l5OT09OuTN6fvvjk/+/rr82/eZNKxfkslJi+vvxeSsvQJbBedUMJxvuUI"
    "MneNGvi6lOEkJK/Tf0yL7dxff7y6u7/4+HOJ93x7cX8l7pxEV58rV796V+FH2STg1+v7H4"
    "D4E/z95tNVlUVl4+7/PhPvBENGLEw2FnSKmKSX00tlWW0zEmhJ65RggvL65PyslTZ0ptCG"
    "zmrakM00Vc6cYoIYv2sD8btmhN/VAKbh4p/IlrCnZoQLJH1BfFAJ0f8uXqAHEiAdpTOn2E"
    "vnTHAcymY+hMpZ4h4PDEn4czPsGYFBfZSK/nsSYhYpxjUtP72lVPHtwqCt6v0FCEKMOfL8"
    "LdYLFICNyzdNyMAS+vSvAIKAeJ74XYDBR0S5Uo+Ai+0ArbkNAcSNOQix5z4iPpYivlewLT"
    "EL+nvMHuZE9P8aMiMd343AOK5F0ZeXQuF5g14ogVtlv2Uk2024MWhBB7PiBsLIfkAwYAsE"
    "mYyV5TeVzGxVGraVnf26QphzCA9iBMgDcEIENiR45Bco5zWEAUrWnE8IRuQQzCcgAVhBB2"
    "ASX2SEX38NrjEIEPRAZKfWmFlfD9mDlYl30WFl6fjJsbKujAvjBnkBbpCB8MlrB619wrhK"
    "8/wTknp3KyOUHNPNx1qPqKWX9wLwobHHdgUpWCDO4UKKnHmkqIGNuOEysOH3xGXADTsAsR"
    "PfiMjk7uAO592DOzruElEt90BOYTikNod84C+DAj9wZTGqZswrZMbz1cLzxRmgeF8NlHMK"
    "A3ADwAMRCz+SxXfQ9cIAyURC4a5SHPyTcDQKA9t4BMiGM2BCUa7aPiLkUyDm4YvBVVfBsl"
    "1G51zVjdk0Z+Irwn8VCH2u5wIiWLTUDdDl3BKR8Fn8YHGPP8hyndnvJrY4FKtUJTKSRWvL"
    "xJLhhoO1ERHxh6C1uXMa43nR3OM58PydEK3j3gh6Nn5KmO+ZyJejiYJAL0ydEUyQS5y3ct"
    "ieKxy25/W0sgCx4NnSd28U6YyTwzg55NrsLV/xX/kSRm9W02YLd5XarNg31iYfuFWb/YHr"
    "m/ydngFkDK19RkWsiU8CPHftxk6JOF7mABdzTZMCn+Mtgk7xU+o6bCcz7uHMSHw6bdlgMt"
    "y4MbTdGAg7VMoOVZpTgagvMT5V6yBHfsW/Gg3FKR1u9KZhxf/uVsS/Yxx6GcfPbyoZPuXD"
    "LJqN28rv71cIEIwiP0PkPEBPKHjmLJjYiFKwgcxeIVrn6hp0QyvpGT7j7rmmR2wbHZGYjp"
    "+gYdBGKDbLxHpiJbK5dq+DbU4xQXS7d87YfE97ZGk1lqWpdA0J8eFE4JtJaRwRb2lchMYV"
    "qJJNBv7O3DZ2GARRKNpxl1KtTlGzVic1Ga275xHbHrEfuSpFfB85O7h5ZPQduHvGsyrG29"
    "Ne9Y8qEW/lvp7snlLxT4WbZqliNFxk5QkPDVdGxL15lm0ce2NcrtK/BuI1XEQBDBD/n71y"
    "n0RaChZ6P+Bvg/iOlZc3dv8IaRwzmVncFz6cvQKZLyWK2ZuJUVgMDU14wkVcpyctVOHTk0"
    "ZVWNwqy6dj+jUHBW33VgYXLK58+zYyhiKJ8avJLAZih2tpF4Z79KXJXCjQTGLjqrSlq9/u"
    "1Tpspix9uPn0fTq8qthWQ5RPrr6dXKQyTvkRFpJcr+FS6kSObyj1SDcbsj3zDYNodOIATp"
    "Q38UiRlRb/CzwQzyMbCh4Cso6UvaS1SpSu5rJEu4tbYEj8zD09w1TBdZFU0SqnQpFSsS2i"
    "2Ni459LFMHhusLsbW/csnlmcMDQdqXGZODMyqcHRvbz+dHH7N7nYuJQ4Py7/dn91MRzm9R"
    "FyNL68R57XYA+XByiZ2Toaatl8bHuTmDISIAcIoshqjc1TEM81F0kKaxeTAPDtwSQca7cp"
    "pCZtZssTP9UtsxJP+1l8UPPc7WdSd4ejB6iYWr6WbSVITGEZC669BddQPK1oWigIDMQ6ob"
    "iUAbWFOCMw8LaBN2XrOggXaCYI8mkbF1qzB63m5REyuQ7vRyGZf8FJBK3s5EkppuThOXDk"
    "mCIW+tYD0kO+RLUT+gOLmx0HfBH5tfT3fZnMwL8r/JE+Ly0uUuTH5iRT4jrd5mtWIK7j+x"
    "23x9wl/gnFToNr/koQS7ezJOg6MoT/TPdQejX//AK4yezB0tbiAMQBVnHj9uru/vb6PUf6"
    "SKUPiLncfL6DnrQTTvH2XFn8EA+0aDqyRS3vBi1WhDy+ogDBwHNRAAR17GuMc/UA5RuJAk"
    "ZI3H0BbFauh5LqWwQCZCM3cjdCzP/H7BUIfVllb49PMi2DBy0Qmn0DyZ7Q0fkLJBNU+Xvo"
    "fQr1+j+k4ycI7kmrqsgTRVXkSb0qMuJZVoiZ69VhVmfMVUhNbaTJlpMrCPdcWjYEB9JbSs"
    "UgMmWsyKoJ2hZGxq04Cs58QR5La7gW9Ytx2lrk2vc8TsRWVAwXkjr1y3BZv+Z7IXL7NzX7"
    "6PgJ6riCHxAnjLs6twoxiCVwsfVHCPlHykzIYSRqhQk5mJDDFCA2IQcTchh5yCGTt20BLp"
    "BMEN/uN3FJP9HSOaqUU3K3HtjRbfJOj4d9Q3hHBbwJ7fQZ1lQhb+Kavcc1VfCbwOakA5tj"
    "q6gbXVzzkACPPqz5EVHaUJeR3pqrvJYkZAvyxVoXxrbwWq6h64E4ehhHioQDUbgM4+lkbs"
    "g2JCbEOGjW3OwL9MOF59pSXq0wQotEkytkOWsTBjtrjoKd1U+cXkGMkSQAJiC+wuG6xq3L"
    "TpWcfMg2v/g16XtqH6H1rgXmb6vxrcIBWu+qmDPiu7bOps4IhozxYPwq/LWYi6FuIKFCNk"
    "GoT960DaMr4+g1HuLDZ49ACZtu7gBUIDGn1u/R+kf0TwwlvZface+cesi7ffYt8kT22PNd"
    "9rrH5+F2gAQwu3RbKlGa1JHBpY6UZAm3HPSXOKc6SButI9i2k1jcERzjMJZmgB5Z6oj/ZP"
    "jhRf/sfx5CHHVvAovQ9bjCR1+L5/3vbMQKwUBy3d6HlJF1w/HW6b25sjNccVSbph7Qjhry"
    "R+ewih7Py5Ar8fwPBwWvKF/hZxS8BhfxZX5BZK3FHTYYCUXXZwCzOV7JW3p0/wTjjzL+KO"
    "OPavJHIeHS1QE4IxiyCbOrwX7exjnCRzWb6+c190gEmKXZk69E1BfSx9vHvQDNlRxXywOV"
    "EewEcNVOGBCb6AVeH1K64YLYWkG60mLJVcJO4B4Y4zhvBfi5AvBzOePguo3LJ5VpIoR4CG"
    "IVAykSV1teceq+GHZ25cAtr25uPpQU/MvraifEXz5eXt1+9TZaBj7IZSVdZCit3Ia1t/uo"
    "BbPJ2odYL584JzkcyrO+7NQDYAwdhxuuDc5qOcYFkslh3MtJj8I9AD2OoN65ORWyyWF90m"
    "47K3ZzjWFIk7YV3EKeqj1+aN+22sZvFdv4rYwdh/IsMhU7zkgmh3GbjuzNDdlr/dgDtNSM"
    "jecUk8O2q96wBbsP4mWY5L21Nv0KNJODuHvu+wSZhcP1AmmdG12mMjC3gnlHe69Kaqw9DW"
    "uP8WXlP2/tyxpKq1AvExrMNTBfBiT0dbhJRHD4ougDMZPu0/LSY5I0t3SRzGxojQ3tuJRs"
    "sDbeRTKDtwbeJiNslwUYRdKQRoJFyYb1+TqGVJZjdJkQf/fTLfKaco7T3Ilool/oeM9crF"
    "VCVdOwoNcBTvdinnYwDfQDUePE2YTjMis5WWbPPRXNdZV6TKYIl4ufiDiscT+gruNZpgqS"
    "D5/FsWV7gvRzPMvEQbLWiP94pxusPkZzTRUxGi6yyffE664w1VThitIJ98TpRswxJYD6TF"
    "W9cNYunknyVOMbc1WSKsyGtKlpRsLdKHofUgYfHqQ1zJIhHeeIvpQE0d4OCTYn6fWZGGAy"
    "uQ6QyTWQIoF78oiknDe+oeS8LBvSgvNyc5JGx7dDDC5+vgYRcdwrQqSiIQd4Ln6UMeSWlP"
    "/A/8A32HuO+k3EbfBfUSB2InBpcq7ea/CtaOrBp4774JMNCNATn4+C5q63phrAVAOMUjh0"
    "Xw3guEtEtZpQ5hSTg7eH0+PDwCe0QbPZXj5eIB9ynuns5/w9j184zn98U7uVptSQxaEbrI"
    "w5y9SEYRrRH3sYplSM8MV3+XQ7LHOZ0hToD3iRI1eLXrPGIklPXTLH59goNk6PK6yloKqM"
    "hwrhdKA9gBlRM70rO7y+EtrNMjO/5aiWoMn3O680yix+1KVGme8v7t5ffHs1k+7xDmAtti"
    "2YJLKVz1oO7pHaSWRpD7J+EsWcCEVDiSwHo53b6AajrLcDJ4qPOIonqXuKtg3e7tr5PEsr"
    "bvL66t+Nv2eQ/h7dkqrD11KN2BEx3J4ER3X991A1HzEsK0APSByGo7WjJaST87F178IU0w"
    "fIETn58mSI5lNe6pQT6vvfmUkjYPL5xmxW+5QIV0kNxI0Qu9Lkp23oplQGWGOOD0LLU5jj"
    "xnTsxnQ89gEWWSq4LNGgkCauyDVIk9LbGY4XICJIz8SNDsIDbAUZoBwj0ThwBUVygCNLON"
    "AhNfkCA+Ysc1W+gDlQ8eVakRNrvUYrOdltsa7STQ/uHg5oOaaKODSsX66OOLCVmIKSWKyB"
    "k4UYyiVyiiBDXpf33FZbTHF5RUFMLnJGo0TScC00Qf5PQcjNZ5CeW/0a3PkIOyKXNB4OAU"
    "ZLyNwnBKJny1TL3p5j9NABcy+VHmqOTq8J7Y6PTodr0Yqsju9HF5PgF+zG1ZblrJWMxBzl"
    "rbnTC7hrp4KZTL8RJIEZBfjYH1ZSSa+9AGU6g78xQDrncB0ZIJLd3gG6nfaOGCK45Q98gM"
    "bdJ8KkMYDC3XkL0w6nA1tYdhzdUDR4iF34DIpaP/GTIm9+VEXoxb5+DBL4ZHbbjrNIrLLP"
    "s6gUUdyliN8UO/Z3Y6oNhc/PVSEDU2LYv381+zpaO7FTgglawt3HZDKeo8VHilTGIt5Zcd"
    "dvkdx/e+QjhsJOW5UbnirKDU9r7MOlNNyp2rBEaFwQg3ZBiCWw/kWwlpwoERlZ0UpWeF6U"
    "YWyTQOs0+ZhQ9iGZw+Q1DpOPTjPdAf6IzqC/J/omMNN3YMZzMUq2tySPWXFaNaeTpTCb/a"
    "2zvxn8ohUTS8Yb9X9n9Z8RBiWtRlSYpxQG9Z1RDxCkuqcrpRQT5OG9NHkxEalBRaRMyGQK"
    "IZMUe0m8pLAszcGSwi5oEyhZuALHjctWaUIaTTLSwJpbzc9x6EPUPtgi5sGISEeD2AFLUR"
    "PxEJB12kOxEjvpbuIdwymfZx70KUp8O3yl+X1R6s+NVJsVrpqwiwm7DHYpTNhl3K40E3Yx"
    "YZdB8A4TdhmIV8eEXYysMGGX4TlGTdjFhF0GxWJM2GVC+9uEXUzY5SWgThlkoYS/tDvKIK"
    "ceMj+fJX7Yu+xtj3+ewQMJLJKePVdxNajOmS7RmYOmdQ72DtEOhm9OdZCW90ORqaMzen0o"
    "czwrhEdKcDjZ8WZSgiOp8YG+77lID/o6qVmEfRZhJ/gN8PtlqzyE/MfqAV8kMsDvqK+Gge"
    "/JFFYF7gUaA/tusBcj8zrqU5HOKFBDVqDKeRY6a1ymNKs85FWGjInG6Dr9qIskk2GfnbWi"
    "XoaIMu2EyiLVhBp8H1r7NS1uhpXQalqsDLXHY+UkE8nnktDdYHRP+H9ukQcb+s0mK3STTj"
    "QuVtW0PH/qdkrhYN2iNXmC3kzWKqVwe67slSIWKyiMbNMGk9PE6bgbSEFEjBywQgGaRxm5"
    "0S1uCYElX5YNfI6ydp8RE0m7DyRYImkCcEezmhaXA2bec9CcwJssqzwW1KDH5CRDDgANJm"
    "eIkUckqXG6R18adnhGMAl4VZbU1W/3JSOqFsTPDKkPN5++T4dXI/uDC/mMaQnGYMzWtM/j"
    "FP1861I/lDdJS28ppb5TGLRV4H+Mym/ig07gc6G/2QqJC1Gb6gXEj1wQk8eo39lr8Av2EK"
    "VJK+oNwfPkn2TDZTpc8v1QVwF6fI5RCkaqFCiOPGyWWj0cdjhgttmH5HoRaTkJpxxSWo5p"
    "Qm6q/wdgefRS/U98DskuxT8lQqMTD04nLi4yV8F2WOGcyoTvhry6poHHccVUYhZp41+mM/"
    "h3FG9KYO0g3PRzPtO41qFttKm8A00//y6xHXBzmnRfS/xUhS3f7KcqfGHb/VQ3GIEkW0TE"
    "hET7/bh1zGvwq2grAzGIjSXhY/oXCqIOMgR7z4DCJyROTBMhqLpfqsN5jR9qwJx+rvBDme"
    "4yB+guYyKA/XcNeAmOvUS0DMmxZ+rV+65XN67To5WiHCNCMyIvTx8BmjWilKvcOuykQHI4"
    "bjKbHYSXnLdyWJ8rHNbndYe1HSCBxi4lCSVK47IetFPThp632yoXCc0iD3uRV8h+3GWNC3"
    "QHiU0cwcE0iQUWjSlouMhx0JCMMtopKCV92+sHTicdGLqHz8khgaziW9mvJScyzVo0mrUI"
    "VrOGzLU14S7RGcQ1EBdNIQJRxhsGki5cKkuyTGc4iz5nMd0kjuQ7SdKw9YAvEhngdwM+/h"
    "E6KmJK0BN/OV4YpxfXCdem1y6T7my1ulKkM/JTQ36axjTHOTQAIYdaAXpy0UZzr1dJe9vu"
    "Nd4y/t1uWi8ce+MfMRV0YNJ0CJmIpvNF550vjp2MOKxdPp1cxI+Ir0s5tU46YN4iL9Fa52"
    "Pb9M1INt4rCmK/HBBtLBgR1a3Sjhjbxpt0wgGz6zkw6YQmnXBIESDTUGTkjlqOA5J4x5v3"
    "c0YwCbgPUKQqvNpU221VoDJOKw0z3nSvPLRKYlwoxoYf8kp0a8Mfx9C8jSKjM4mFmdyZq0"
    "zLIB+zc2cmlxuM4o+oR1LNsGxNZczLAXOSuTEvjXl5bM3FVKuZajVTrWaq1QYuKU21mqlW"
    "M9VqplptAnUuplrtJSyyqVab9gKbfqP9h3IeArK24sNGtfTsCp1RtnfPshdILqAHpfr2ti"
    "UoEJo12HkNuFGDAgwlUWNlRLNIZkKaGiFN0yLVtEh9afgrgpqmRappkToAbAeclnwHsbMg"
    "X26RTQJp0Lg8YK6KHdN4qBXkY7fGkO9XCCR06cl6r8T5ORjEs8wBRk8oAJtAFOZh4GJAMB"
    "LhY3EuD10Rnw/nz8CUP4bPSesB534esUd0+hFphTaS4SYm2hATbQ5EqwJ4DRWgowja7Qi4"
    "idSZSN0I4T2eInmsBK4nhEPEvyAc/XRJHldxgFIkB/FQy87HbhXJXNTzT5QvCUioAWQA4m"
    "cg/LYiTSsSi+E6kZAUgdCPOpOvkORYvb1nM2lgA/5kVNJXP4BgokMjCB4Ymd+3zF8TzFae"
    "BGCF0C/QGKk/Rql/h+wAsQtMN5GMq9vhxftKmU+jkRbMh7YoDl6E8Qm3MZUQwBDEEwESDZ"
    "vzP6GHuLXMTWnwiHwuxX0YMCCiJQB6XpbFHRnT3GzeSLSBPh8kURQ+z1bEc2IUXIbW0frH"
    "v/p3o0QM5QtUKRH5+rWVNTnFBCVN93nk6WdRhrd5dyfDJ9Ox6eTt2ddn35y+O8u2dXZFtZ"
    "vroR+i3fg3prA69e8Narf2kJIfiYY6yM3ZsznFJAA+RO7sUDSiYk9smUZU6Zmt0IiqI/W6"
    "pQQhxsKB4YeBvYIUxcVrQebY8APihDbb0kNFZ5btPo/PM4cPiA1mrnH8btSXQaovphTuAC"
    "pM1J1IL8qTEExCJPQtc43Dp2+Hz4soNCyK6yFVGy5cz+PPtwSMEi7y493NJ/kerxFWHdeu"
    "zcB/gOfSMTrgFDALSNSKZlWnnJfd0GKCapGWKSDaZSlGFz1A2KE7rHGB7CCVJWZ9d1xfW4"
    "gob6cCsQKhWeMhrzHcQJdRiwRSz6z6hJoKqUnu10juXyWIauCdkhicNXA2x3P0Wyvurn0S"
    "MEszDbZM1QnSA/KKdG+2m+6Gs6OVATG+tLbIwgy0tniFbAq9PiqVtm3qbJurbGv9f6EoNl"
    "hqht3KVBNs79GKYysYdr0r7ZNLpSA3spEiiQkV147tgWstf3U6fsj+vV05Qh+190koTSvm"
    "kpP0hXJNuTgQQ+ghIvAsBmmgmxFMjtt2D+4fIcTMZRLFQaW3Fakmw3AP3p2NouAJOdYO/E"
    "NGOzlrsPvNnsG2266Xkpvtv2PvAhS4xLEQlpiMat9tmdI4b4fsvB1NccG0Pq48W0vnw8qp"
    "zEc15I/KnGZx7O8rPgpPG/8SmTkO1Bwl0jV76+E40PzUxz3BrZ04Oaqt3hbg0idegpe/Af"
    "j0y4cPR+u9U8iIS3sgbclzL7RKapfubhXaNG1Pe/915dorkJAAkeAmTv2MLkbZ6sWZRVMc"
    "oYHMKqu18yTS+r1q6n5iavCtHTBTwzcccTAHzUnwpsSso7hBafNrmhJVWmNQDNmgML6Yl7"
    "DKplvrcY3GsqKkuQgSYtN5oysTsqr27WnpVEtFR7YkbU0dyZY0jVy7BHjAjVzfc73uNpIz"
    "NQMyvTVXGY12ohe2qY2O6icdIEhkRc/V2x13cFOkiE6zYrarsGuzhSZOm9DMoiuQTDAtqZ"
    "8+K5ISz+bywozAlBXuU1ZIQl9vY+cUJlmpgZGUzvcIoNa2zin22tfjsUp72dah7+xYLVum"
    "PEy1rDmnq71/YCDNd26iCj2JMnmTlu4pVMk0pJWV+bWJPIi2wHF3QADpI9cfH0ggegWLXv"
    "zRyXIkZK/BNaNgHZ0g71J+C7j870Qrl0UiupnUtCAesBdBpdcqzttVpXLue97uwJaiZ83W"
    "96C9kygqEZq+DYMTRUaPPpgezVCwplYYSA7KUxSyFYkmWCz4pm1tkLI4qMavYtieUCCvad"
    "uGd4Fwchu7l2oskxx57DjXkOKML0QrNemRh0yPbLaRtzpgLxOy7366RR5scGkXbd/rJD1p"
    "nMpoDfA/616EFqHBG4zuCf9P/4HBo/KL/uKC+ztnon3Y5KBJN2mzkybyzVhprt12B82N8J"
    "gQ/OAuQxHcS8oco4xODKLJ6v6XljTGvTJgQTZXuFdGUmc/ukCt6RRxMNtkBJ0MRrx9x9TL"
    "YCLcuhAjxC6z/ECqvzVv8DLVBHf5aZsmVKfNXahOa22oAkSJ96R3SlGRZoIg98OsV5GSHZ"
    "/arZV0EFOabJp90w4So0FT6S5SGSdeR16khu672i6kLJ4/rjVoa5kX994A8nX//H+jgAWk"
)
