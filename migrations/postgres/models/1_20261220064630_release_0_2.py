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
        ALTER TABLE "shop_state" ADD "data_version" INT NOT NULL DEFAULT 0;
        ALTER TABLE "shop_state" ADD "currency_digits" JSONB;
        ALTER TABLE "customer" ADD "postal_code" VARCHAR(20) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "disowned" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "customer" ADD "city" VARCHAR(100) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "language" VARCHAR(20) NOT NULL DEFAULT '';
        ALTER TABLE "coupon_use" ADD "max_per_customer" INT;
        ALTER TABLE "coupon_use" ADD "customer_id" BIGINT;
        ALTER TABLE "coupon_use" ADD "max_periods" INT;
        ALTER TABLE "coupon_use" ADD "max_redemptions" INT;
        ALTER TABLE "invoice" ADD "guest_id" BIGINT;
        ALTER TABLE "invoice" ADD "refunded" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "payment" ADD "disputed" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "payment" ADD "submitted" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "payment" ADD "fault" VARCHAR(500);
        ALTER TABLE "payment_method" ADD "guest_id" BIGINT;
        ALTER TABLE "payment_method" ADD "refused" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "refund" ADD "external" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "subscription" ADD "reserved_quantity" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "subscription" ADD "tax_country" VARCHAR(2);
        ALTER TABLE "subscription" ADD "reserved_product" VARCHAR(64);
        ALTER TABLE "subscription" ADD "period_end" TIMESTAMPTZ;
        ALTER TABLE "subscription" ADD "product" VARCHAR(64) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "guest_id" BIGINT;
        ALTER TABLE "subscription" ADD "quantity" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "subscription" ADD "tax_region" VARCHAR(50) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "cycle" VARCHAR(64) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "language" VARCHAR(20) NOT NULL DEFAULT 'en';
        ALTER TABLE "cart" ADD "extras" JSONB;
        ALTER TABLE "customer_order" ADD "terms_version" VARCHAR(200) NOT NULL DEFAULT '';
        ALTER TABLE "customer_order" ADD "terms_url" VARCHAR(2000);
        ALTER TABLE "coupon_use" ADD CONSTRAINT "fk_coupon_u_customer_894427c8" FOREIGN KEY ("customer_id") REFERENCES "customer" ("id") ON DELETE RESTRICT;
        CREATE INDEX IF NOT EXISTS "idx_coupon_use_custome_71b30b" ON "coupon_use" ("customer_id");
        CREATE INDEX IF NOT EXISTS "idx_payment_fault_99aa65" ON "payment" ("fault");
        CREATE INDEX IF NOT EXISTS "idx_subscriptio_reserve_adcc5b" ON "subscription" ("reserved_product");
        CREATE INDEX IF NOT EXISTS "idx_subscriptio_product_a3d521" ON "subscription" ("product");
        CREATE INDEX IF NOT EXISTS "idx_order_item_product_ccb6cc" ON "order_item" ("product");"""


async def downgrade(db: BaseDBAsyncClient) -> str:
    return """
        DROP INDEX IF EXISTS "idx_order_item_product_ccb6cc";
        DROP INDEX IF EXISTS "idx_subscriptio_product_a3d521";
        DROP INDEX IF EXISTS "idx_subscriptio_reserve_adcc5b";
        DROP INDEX IF EXISTS "idx_payment_fault_99aa65";
        DROP INDEX IF EXISTS "idx_coupon_use_custome_71b30b";
        ALTER TABLE "coupon_use" DROP CONSTRAINT IF EXISTS "fk_coupon_u_customer_894427c8";
        ALTER TABLE "shop_state" DROP COLUMN "data_version";
        ALTER TABLE "shop_state" DROP COLUMN "currency_digits";
        ALTER TABLE "customer" DROP COLUMN "postal_code";
        ALTER TABLE "customer" DROP COLUMN "disowned";
        ALTER TABLE "customer" DROP COLUMN "city";
        ALTER TABLE "customer" DROP COLUMN "language";
        ALTER TABLE "coupon_use" DROP COLUMN "max_per_customer";
        ALTER TABLE "coupon_use" DROP COLUMN "customer_id";
        ALTER TABLE "coupon_use" DROP COLUMN "max_periods";
        ALTER TABLE "coupon_use" DROP COLUMN "max_redemptions";
        ALTER TABLE "invoice" DROP COLUMN "guest_id";
        ALTER TABLE "invoice" DROP COLUMN "refunded";
        ALTER TABLE "payment" DROP COLUMN "disputed";
        ALTER TABLE "payment" DROP COLUMN "submitted";
        ALTER TABLE "payment" DROP COLUMN "fault";
        ALTER TABLE "payment_method" DROP COLUMN "guest_id";
        ALTER TABLE "payment_method" DROP COLUMN "refused";
        ALTER TABLE "refund" DROP COLUMN "external";
        ALTER TABLE "subscription" DROP COLUMN "reserved_quantity";
        ALTER TABLE "subscription" DROP COLUMN "tax_country";
        ALTER TABLE "subscription" DROP COLUMN "reserved_product";
        ALTER TABLE "subscription" DROP COLUMN "period_end";
        ALTER TABLE "subscription" DROP COLUMN "product";
        ALTER TABLE "subscription" DROP COLUMN "guest_id";
        ALTER TABLE "subscription" DROP COLUMN "quantity";
        ALTER TABLE "subscription" DROP COLUMN "tax_region";
        ALTER TABLE "subscription" DROP COLUMN "cycle";
        ALTER TABLE "subscription" DROP COLUMN "language";
        ALTER TABLE "cart" DROP COLUMN "extras";
        ALTER TABLE "customer_order" DROP COLUMN "terms_version";
        ALTER TABLE "customer_order" DROP COLUMN "terms_url";
        DROP TABLE IF EXISTS "trial_use";
        DROP TABLE IF EXISTS "job_failure";
        DROP TABLE IF EXISTS "card_removal";
        DROP TABLE IF EXISTS "dispute";
        DROP TABLE IF EXISTS "secret_answer";
        DROP TABLE IF EXISTS "heartbeat";
        DROP TABLE IF EXISTS "image";
        DROP TABLE IF EXISTS "retired_salt";"""


MODELS_STATE = (
    "eJztXetz2za2/1cw+pLeGd1M4kfa3blzZ+zUbd0mccd2b7ub7XAgEpa4pgCWAK1od/u/X4"
    "DvBwgRMimRND5sNyZxQOoH8LzPwb9na+Igj76+QIFrr2Z/Bf+eYbhG/B+VO3Mwg76fXxcX"
    "GFx40VCYj1lQFkCb8asP0KOIX3IQtQPXZy7B/CoOPU9cJDYf6OJlfinE7h8hshhZIrZCAb"
    "/x+Xd+2cUO+oJo+qf/aD24yHNKr+o64tnRdYtt/ejaNWbfRQPF0xaWTbxwjfPB/patCM5G"
    "u5iJq0uEUQAZEtOzIBSvL94u+Z3pL4rfNB8Sv2KBxkEPMPRY4ecurPzazLI+3dxbd1f3lj"
    "XTAMgmWIDLX5VGv34pXuG/T96efX32zem7s2/4kOg1sytf/xk/OgcmJozg+XQ/+zO6DxmM"
    "R0QY56A+oYCKV6oh+34FAzm0BZIKvvzFq/imaKoATi/kCOe76hAQr+EXy0N4ycSncXJ+rg"
    "D0/y5u3/9wcfsVH/Vf4pGEfwbx1/EpuXUS3xOo5yiLj0oD4WT4BNF9++ZNC3T5qEZ0o3tl"
    "dPkTGYo/7TLCP97dfJIjXCCpoOy4NgP/AZ5La7xiBGgrwBVgiJnXlP7hFTH96uPFb1W433"
    "+4uYzAIZQtg2iWaIJLDr1g0A+PBW4iLiyg/biBgWPV7pAT0jS2fmt9sq5egRguIyDFLxa/"
    "LxVZoeOyK8yCrVSg5XfVQk2Ms1A2cJdkm91gBOwVxEsE2AoyADGAztrFYA0d9HpWWaUWwz"
    "uWiJfu8qUIxb+cnJyefn3y5vTdN+dnX399/s2bTDrWb6nE5OX190JSlj6B3aITSjjOtxxB"
    "5q5RA1+XMpyE5HX6j2mxnfvrj1d39xcffy7xnm8v7q/EnZPo6rZy9at3FX6UTQJ+vb7/AY"
    "g/wd9vPl1VWVQ27v7vM/FOMGTEwmRjQaeISXo5vVSW1TYjgZa0TgkmKK9Pzs9aaUNnCm3o"
    "rKYN2UxT5cwpJojxuzYQv2tG+F0NYBou/olsCXtqRrhA0hfEB5UQ/e/iBXogAdJROnOKZ+"
    "mcCY5D2cyHUDlL3OOBIQl/boY9IzCoj1LRf09CzCLFuKblp7eUKr5dGLRTvb8AQYgxR56/"
    "xXqBArBx+aYJGVhCn/4VQBAQzxO/CzD4iChX6hFwsR2gNbchgLgxByH23EfEx1LE9wq2JW"
    "ZBf495hjkR/b+GzEjHdyMwjmtR9OWlUHjeoBdK4FbZbxnJbhNuDFrQway4gTCyHxAM2AJB"
    "JmNl+U0lM1uVhu1kZ7+uEOYcwoMYAfIAnBCBDQke+QXKeQ1hgJI15xOCETkE8wlIAFbQAZ"
    "jEFxnh11+DawwCBD0Q2ak1ZtbXQ57BysS76LCydPzkWFlXxoVxg7wAN8hA+OS1g9Y+YVyl"
    "2f6EpN7dygglx3TzsdYjaunlvQB8aOyxXUEKFohzuJAiZx4pamAjbrgMbPg9cRlwww5A7M"
    "Q3IjK5O7jDeZ/BHR13iaiWeyCnMBxSm0M+8JdBgR+4shhVM+YVMuP5auH54gxQvK8GyjmF"
    "AbgB4IGIhR/J4jvoemGAZCKhcFcpDv5JOBqFgW08AmTDGTChKFdtHxHyKRDz8MXgqqtg2S"
    "6jc67qxmyaM/EV4b8KhD7XcwERLFrqBuhybolI+Cx+sLjHH2S5zux3E1scilWqEhnJorVl"
    "Yslww8HaiIj4Q9Da3DmN8bxo7vEceP5OiNZxbwQ9Gz8lzJ+ZyJejiYJAL0ydEUyQS5y3ct"
    "ieKxy25/W0sgCxYGvpuzeKdMbJYZwccm32lq/4r3wJozerabOFu0ptVuwba5MP3KnN/sD1"
    "Tf5OWwAZQ2ufURFr4pMAz127sVMijpc5wMVc06TA53iLoFP8lLoO28mMz3BmJD6dtmwwGW"
    "7cGNpuDIQdKmWHKs2pQNSXGJ+qdZAjv+JfjYbilA43etOw4n93K+LfMQ69jOPnN5UMn/Jh"
    "Fs3G7eT39ysECEaRnyFyHqAnFGw5CyY2ohRsILNXiNa5ugbd0Ep6hs+4e67pEdtGRySm4y"
    "doGLQRis0ysZ5YiWyu3etgm1NMEN3unTM239MeWVqNZWkqXUNCfDgR+GZSGkfEWxoXoXEF"
    "qmSTgb8zt40dBkEUinbcpVSrU9Ss1UlNRuv+ecS2R+xHrkoR30fOHm4eGX0H7p7xrIrx9r"
    "RX/aNKxFu5rye7p1T8U+GmWaoYDRdZecJDw5URcW+eZRvH3hiXq/SvgXgNF1EAA8T/Z6/c"
    "J5GWgoXeD/jbIL5j5eWN3T9CGsdMZhb3hQ/nWYHMlxLF7M3EKCyGhiY84SKu05MWqvDpSa"
    "MqLG6V5dMx/ZqDgrZ7K4MLFle+fRsZQ5HE+NVkFgOxw7W0C8M9+tJkLhRoJrFxVdrS1W/3"
    "ah02U5Y+3Hz6Ph1eVWyrIconV99OLlIZp/wIC0mu13ApdSLHN5R6pJsN2Z35hkE0OnEAJ8"
    "qbeKTISov/BR6I55ENBQ8BWUfKXtJaJUpXc1mi3cUtMCR+5p6eYargukiqaJVToUip2BVR"
    "bGzcc+liGGwb7O7G1j2LLYsThqYjNS4TZ0YmNTi6l9efLm7/JhcblxLnx+Xf7q8uhsO8Pk"
    "KOxpf3yPMa7OHyACUzW0dDLZuPbW8SU0YC5ABBFFmtsXkK4rnmIklh7WISAL49mIRj7TeF"
    "1KTNbHnip7plVuJpb8UHNc/dfiZ1dzh6gIqp5WvZVoLEFJax4NpbcA3F04qmhYLAQKwTik"
    "sZUFuIMwIDbxt4U7aug3CBZoIgn7ZxoTV70GpeHiGT6/B+FJL5F5xE0MpOnpRiSh6eA0eO"
    "KWKhbz0gPeRLVHuhP7C42XHAF5FfS3/fl8kM/PvCH+nz0uIiRX5sTjIlrtNtvmYF4jq+33"
    "F7zF3in1DsNLjmrwSxdDtLgq4jQ/jPdA+lV/PPL4CbzB4sbS0OQBxgFTdur+7ub6/fc6SP"
    "VPqAmMvN5zvoSTvhFG/PlcUP8UCLpiNb1PJu0GJFyOMrChAMPBcFQFDHvsY4Vw9QvpEoYI"
    "TE3RfAZuV6KKm+RSBANnIjdyPE/H/MXoHQl1X29vgk0zJ40AKh2TeQ7Akdnb9AMkGVv4fe"
    "p1Cv/0M6foLgnrSqijxRVEWe1KsiI55lhZi5Xh1mdcZchdTURppsObmCcM+lZUNwIL2lVA"
    "wiU8aKrJqgbWFk3Iqj4MwX5LG0hmtRvxinrUWufc/jRGxFxXAhqVO/DJf1a74XIrd/U7OP"
    "jp+gjiv4AXHCuKtzqxCDWAIXW3+EkH+kzIQcRqJWmJCDCTlMAWITcjAhh5GHHDJ52xbgAs"
    "kE8e1+E5f0Ey2do0o5JXfrgR3dJu/0eNg3hHdUwJvQTp9hTRXyJq7Ze1xTBb8JbE46sDm2"
    "irrRxTUPCfDow5ofEaUNdRnprbnKa0lCtiBfrHVhbAuv5Rq6Hoijh3GkSDgQhcswnk7mhm"
    "xDYkKMg2bNzb5AP1x4ri3l1QojtEg0uUKWszZhsLPmKNhZ/cTpFcQYSQJgAuIrHK5r3Lrs"
    "VMnJh2zzi1+Tvqf2EVrvWmD+thrfKhyg9a6KOSO+a+ts6oxgyBgPxq/CX4u5GOoGEipkE4"
    "T65E3bMLoyjl7jIT7cegRK2HRzB6ACiTm1/hmtf0T/xFDSe6kd986ph7zbZ98iT2SPbe+y"
    "1z0+D7cDJIDZp9tSidKkjgwudaQkS7jloL/EOdVB2mgdwbadxOKO4BiHsTQD9MhSR/wnww"
    "8v+mf/8xDiqHsTWISuxxU++lo8739nI1YIBpLr9j6kjKwbjrdO782VneGKo9o09YB21JA/"
    "OodV9HhehlyJ5384KHhF+QpvUfAaXMSX+QWRtRZ32GAkFF2fAczmeCVv6dH9E4w/yvijjD"
    "+qyR+FhEtXB+CMYMgmzL4G+3kb5wgf1Wyun9fcIxFglmZPvhJRX0gfbx/3AjRXclwtD1RG"
    "sBfAVTthQGyiF3h9SOmGC2JrBelKiyVXCTuBe2CM47wV4OcKwM/ljIPrNi6fVKaJEOIhiF"
    "UMpEhcbXnFqfti2NmVA7e8urn5UFLwL6+rnRB/+Xh5dfvV22gZ+CCXlXSRobRyG9be7qMW"
    "zCZrH2K9fOKc5HAoz/qyUw+AMXQcbrg2OKvlGBdIJodxLyc9CvcA9DiCeufmVMgmh/VJu+"
    "2s2M01hiFN2lZwC3mq9vihfdtqG79VbOO3MnYcyrPIVOw4I5kcxm06sjc3ZK/1Yw/QUjM2"
    "nlNMDtuuesMW7D6Il2GS99ba9CvQTA7i7rnvE2QWDtcLpHVudJnKwNwK5j3tvSqpsfY0rD"
    "3Gl5X/vLUvayitQr1MaDDXwHwZkNDX4SYRweGLog/ETLpPy0uPSdLc0kUys6E1NrTjUrLB"
    "2ngXyQzeGnibjLB9FmAUSUMaCRYlG9bn6xhSWY7RZUL83U+3yGvKOU5zJ6KJfqHjPXOxVg"
    "lVTcOCXgc43Yt52sE00A9EjRNnE47LrORkmWfuqWiuq9RjMkW4XPxExGGNzwPqOp5lqiD5"
    "cCuOLXsmSD/Hs0wcJGuN+I93usHqYzTXVBGj4SKb/Jl43RWmmipcUTrhM3G6EXNMCaA+U1"
    "UvnLWLZ5I81fjGXJWkCrMhbWqakXA3it6HlMGHB2kNs2RIxzmiLyVBtLdDgs1Jen0mBphM"
    "rgNkcg2kSOCePCIp541vKDkvy4a04LzcnKTR8e0Qg4ufr0FEHPeKEKloyAGeix9lDLkl5T"
    "/wP/AN9rZRv4m4Df4rCsROBC5NztV7Db4VTT341HEffLIBAXri81HQ3PXWVAOYaoBRCofu"
    "qwEcd4moVhPKnGJy8PZwenwY+IQ2aDa7y8cL5EPOM539nL/n8QvH+Y9varfSlBqyOHSDlT"
    "FnmZowTCP6Yw/DlIoRvvgun26PZS5TmgL9AS9y5GrRa9ZYJOmpS+b4HBvFxulxhbUUVJXx"
    "UCGcDrQHMCNqpndlh9dXQrtZZua3HNUSNPl+55VGmcWPutQo8/3F3fuLb69m0j3eAazFtg"
    "WTRLbyWcvBPVI7iSztQdZPopgToWgokeVgtHMb3WCU9XbgRPERR/EkdU/RrsG7XTufZ2nF"
    "TV5f/bvx9wzS36NbUnX4WqoROyKG25PgqK7/HqrmI4ZlBegBicNwtHa0hHRyPrbuXZhi+g"
    "A5IidfngzRfMpLnXJCff87M2kETD7fmM1qnxLhKqmBuBFiV5r8tAvdlMoAa8zxQWh5CnPc"
    "mI7dmI7HPsAiSwWXJRoU0sQVuQZpUno7w/ECRATpmbjRQXiArSADlGMkGgeuoEgOcGQJBz"
    "qkJl9gwJxlrsoXMAcqvlwrcmKt12glJ7st1lW66cHdwwEtx1QRh4b1y9URB7YSU1ASizVw"
    "shBDuUROEWTI6/K2bbXFFJdXFMTkImc0SiQN10IT5P8UhNx8Bum51a/BnY+wI3JJ4+EQYL"
    "SEzH1CIHq2TLXs7TlGDx0w91Lpoebo9JrQ7vjodLgWrcjq+H50MQl+wW5cbVnOWslIzFHe"
    "mju9gLt2KpjJ9BtBEphRgI/9YSWV9NoLUKYz+BsDpHMO15EBItntHaDbae+IIYJb/sAHaN"
    "x9IkwaAyjcnbcw7XA6sIVlx9ENRYOH2IXPoKj1Ez8p8uZHVYRe7OvHIIFPZrftOYvEKvs8"
    "i0oRxV2K+E2xY383ptpQ+PxcFTIwJYb9+1ezr6O1EzslmKAl3H1MJuM5WnykSGUs4r0Vd/"
    "0Wyf23Rz5iKOy0VbnhqaLc8LTGPlxKw72qDUuExgUxaBeEWALrXwRryYkSkZEVrWSF50UZ"
    "xjYJtE6TjwllH5I5TF7jMPnoNNM94I/oDPrPRN8EZvoOzHguRsn2luQxK06r5nSyFGazv3"
    "X2N4NftGJiyXij/u+t/jPCoKTViArzlMKgvjfqAYJU93SllGKCPLyXJi8mIjWoiJQJmUwh"
    "ZJJiL4mXFJalOVhS2AVtAiULV+C4cdkqTUijSUYaWHOreRuHPkTtgy1iHoyIdDSIHbAUNR"
    "EPAVmnPRQrsZPuJt4znPJ55kGfosS3w1ea3xel/txItVnhqgm7mLDLYJfChF3G7UozYRcT"
    "dhkE7zBhl4F4dUzYxcgKE3YZnmPUhF1M2GVQLMaEXSa0v03YxYRdXgLqlEEWSvhLu6MMcu"
    "oh8/NZ4oe9y972+OcZPJDAIunZcxVXg+qc6RKdOWha52DvEO1h+OZUB2l5PxSZOjqj14cy"
    "x7NCeKQEh5MdbyYlOJIaH+j7nov0oK+TmkV4ziLsBb8B/nnZKg8h/7F6wBeJDPB76qth4H"
    "syhVWBe4HGwL4f7MXIvI76VKQzCtSQFahynoXOGpcpzSoPeZUhY6Ixuk4/6iLJZNhnZ62o"
    "lyGiTDuhskg1oQbfh9Z+TYubYSW0mhYrQ+3xWDnJRPK5JHQ3GN0T/p9b5MGGfrPJCt2kE4"
    "2LVTUtz5+6nVI4WLdoTZ6gN5O1Sincnit7pYjFCgoj27TB5DRxOu4GUhARIwesUIDmUUZu"
    "dItbQmDJl2UDt1HW7hYxkbT7QIIlkiYAdzSraXE5YOY9B80JvMmyymNBDXpMTjLkANBgco"
    "YYeUSSGqd79KVhh2cEk4BXZUld/XZfMqJqQfzMkPpw8+n7dHg1sj+4kM+YlmAMxmxN+zxO"
    "0c+3LvVDeZO09JZS6juFQTsF/seo/CY+6ARuC/3NVkhciNpULyB+5IKYPEb9zl6DX7CHKE"
    "1aUW8Inif/JBsu0+GS74e6CtDjc4xSMFKlQHHkYbPU6uGwwwGzzT4k14tIy0k45ZDSckwT"
    "clP9PwDLo5fqf+JzSPYp/ikRGp14cDpxcZG5CrbHCudUJnw35NU1DTyOK6YSs0gb/zKdwb"
    "+jeFMCawfhpp/zmca1Dm2jTeUdaPr5d4ntgJvTpPta4qcqbPlmP1XhC9vtp7rBCCTZIiIm"
    "JNrvx61jXoNfRVsZiEFsLAkf079QEHWQIdjbAgqfkDgxTYSg6n6pDuc1fqgBc/q5wg9lus"
    "scoLuMiQD23zXgJTj2EtEyJMeeqVfvu17duE6PVopyjAjNiLw8fQRo1ohSrnLrsJMCyeG4"
    "yWx2EF5y3sphfa5wWJ/XHdZ2gAQa+5QklCiNy3rQTk0bet5+q1wkNIs87EVeIftxnzUu0B"
    "0kNnEEB9MkFlg0pqDhIsdBQzLKaKeglPRtrx84nXRg6B4+J4cEsopvZb+WnMg0a9Fo1iJY"
    "zRoy19aEu0RnENdAXDSFCEQZbxhIunCpLMkyneEs+pzFdJM4ku8kScPWA75IZIDfD/j4R+"
    "ioiClBT/zleGGcXlwnXJteu0y6s9XqSpHOyE8N+Wka0xzn0ACEHGoF6MlFG829XiXtbbvX"
    "eMv4d7tpvXDsjX/EVNCBSdMhZCKazhedd744djLisHb5dHIRPyK+LuXUOumAeYu8RGudj2"
    "3TNyPZeK8oiP1yQLSxYERUt0o7Yuwab9IJB8yu58CkE5p0wiFFgExDkZE7ajkOSOIdb97P"
    "GcEk4D5AkarwalNtt1WByjitNMx4073y0CqJcaEYG37IK9GtDX8cQ/M2iozOJBZmcmeuMi"
    "2DfMzenZlcbjCKP6IeSTXDsjWVMS8HzEnmxrw05uWxNRdTrWaq1Uy1mqlWG7ikNNVqplrN"
    "VKuZarUJ1LmYarWXsMimWm3aC2z6jfYfynkIyNqKDxvV0rMrdEbZ3j/LXiC5gB6U6tu7lq"
    "BAaNZg7zXgRg0KMJREjZURzSKZCWlqhDRNi1TTIvWl4a8IapoWqaZF6gCwHXBa8h3EzoJ8"
    "uUU2CaRB4/KAuSp2TOOhVpCP3RlDvl8hkNClJ+u9EufnYBDPMgcYPaEAbAJRmIeBiwHBSI"
    "SPxbk8dEV8Ppw/A1P+GD4nrQec+3nEM6LTj0grtJEMNzHRhphocyBaFcBrqAAdRdBuT8BN"
    "pM5E6kYI7/EUyWMlcD0hHCL+BeHop0vyuIoDlCI5iIdadj52p0jmop5/onxJQEINIAMQb4"
    "Hw24o0rUgshutEQlIEQj/qTL5CkmP1nj2bSQMb8Cejkr76AQQTHRpB8MDI/L5l/ppgtvIk"
    "ACuEfoHGSP0xSv07ZAeIXWC6iWRc3Q4v3lfKfBqNtGA+tEVx8CKMT7iNqYQAhiCeCJBo2J"
    "z/CT3ErWVuSoNH5HMp7sOAAREtAdDzsizuyJjmZvNGog30+SCJovB5tiKeE6PgMrSO1j/+"
    "1b8bJWIoX6BKicjXr62sySkmKGm6zyNPP4syvM27Oxk+mY5NJ2/Pvj775vTdWbatsyuq3V"
    "wP/RDtxr8xhdWpf29Qu7WHlPxINNRBbs6ezSkmAfAhcmeHohEVe2LLNKJKz2yFRlQdqdct"
    "JQgxFg4MPwzsFaQoLl4LMseGHxAntNmOHio6s+z2eXyeOXxAbDBzjeN3o74MUn0xpXAHUG"
    "Gi7kR6UZ6EYBIioW+Zaxw+fTt8PIiXoWaFSpHmgCUqcfucQ+TktkrJVWTkvshqzqJONKSS"
    "zoXrefz5loBRss1/vLv5JN/mNcJqdMC1GfgP8Fw6Ri+nAmYBiVqbryru87KvX0xQrYQzVV"
    "r7LMXoQjQIO3SPNS6QHaR8x6zvnutrCxHl7VWFVyA0azzkNYYb6DJqkUDq/lYfA1QhNRUU"
    "GhUUqwRRDbxTEoOzBs7mDJR+C/LdtU8CZmnmGpepOkF6QK6n7n0jpoXk7Gi1VowvrS1SXQ"
    "OtLV4hm0JDlYrrpI3npNlxUmuyDEVFx1IztlmmmmAPlVYcW8Gw661/n1wqBbmRjRRJTDy+"
    "djYSXGs5VNPxQ/bv7e1M7aHBQRKv1Aps5SR9oVxTLg7EEHoIu2zFIA10M4LJcdvuwf0jhJ"
    "i5TKI4qPS2ItVkGO7BW+BRFDwhx9qDf8hoJ2cNdr/ZM9j22/VScrP992wQgQKXOBbCEpNR"
    "7bstUxrn7ZCdt6Op4JjWx5WnxOl8WDmV+aiG/FGZI0OO/X3F5w1q418iM2eumvNaumZvPZ"
    "y5mh+t+Uxwa8d6jmqrtwW49ImX4OVvAD798uHD0RocFTLi0kZTO4oJCv2o2tUUWIVeWLtr"
    "C35dufYKJCRAJLiJo1Wji1FJQHFm0XlIaCCzymrtPYm0SLJaH5GYGnxrB8wUSg5HHMxBc6"
    "WBqePrKG5Q2vyapkSV1hgUQzYojC/mJayyaYl7XKOxrChpLoKE2LQ36cqErKp9z7R0qvW4"
    "I1uStqaOZEuabrldAjzgbrnvuV53G8mZmgGZ3pqrjEY70QvbFKBHRaoOECSyyvLq7Y7b5C"
    "lSRKdZltxV2LXZQhNHemhm0RVIJpiW1E8zG0mJZ3N5YUZgygqfU1ZIQl9vY+cUJlmpgZGU"
    "DlEJoNa2zimeta/HY5X2sq1D39mzWrZMeZhqWXMYWnv/wEA6HN1EFXoSZfImLd1TqJJpSC"
    "sr82sTeRC9l+MWjADSR64/PpBANGQWBx5Ex/eRkL0G14yCNb+0FV0WCQYu/zvRymWRiG4m"
    "NX2eB+xFUOm1ikONVamczz3UeGBL0bNm63vQ3ksUlQhN34bBiSKjRx9Mj2YoWFMrDCSnES"
    "oK2YpEEywWfNO2NkhZHFTjVzFsTyiQ17TtwrtAOLmN3Us1lkmOPHaca0hxxheilZr0yEOm"
    "RzbbyDsdsJcJ2Xc/3SIPNri0i7bvdZKeNE5ltAb4n3UvQovQ4A1G94T/p//A4FH5RX9xwe"
    "c7Z6J92OSgSTdps5Mm8s1Yaa7dbgfNjfCYEPzgLkMR3EvKHKOMTgyiyer+l5Y0xr0yYEE2"
    "V7hXRlJnP7pArekUcTDbZASdDEa8fcfUy2Ai3LoQI8Qus/xAqr81b/Ay1QR3+WmbJlSnzV"
    "2oTmttqAJEifekdxRUkWaCIPfDrFeRkh0fja6VdBBTmmya56YdJEaDptJdpDJOvI68SA3d"
    "d7VdSFk8f1xr0NYyL+69AeTr/vn/rDZ2iA=="
)
