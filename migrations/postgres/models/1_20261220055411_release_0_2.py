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
        ALTER TABLE "coupon_use" ADD "max_per_customer" INT;
        ALTER TABLE "coupon_use" ADD "max_redemptions" INT;
        ALTER TABLE "coupon_use" ADD "customer_id" BIGINT;
        ALTER TABLE "coupon_use" ADD "max_periods" INT;
        ALTER TABLE "invoice" ADD "refunded" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "invoice" ADD "guest_id" BIGINT;
        ALTER TABLE "payment" ADD "submitted" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "payment" ADD "disputed" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "payment" ADD "fault" VARCHAR(500);
        ALTER TABLE "payment_method" ADD "refused" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "payment_method" ADD "guest_id" BIGINT;
        ALTER TABLE "refund" ADD "external" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "subscription" ADD "tax_region" VARCHAR(50) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "tax_country" VARCHAR(2);
        ALTER TABLE "subscription" ADD "guest_id" BIGINT;
        ALTER TABLE "coupon_use" ADD CONSTRAINT "fk_coupon_u_customer_894427c8" FOREIGN KEY ("customer_id") REFERENCES "customer" ("id") ON DELETE RESTRICT;
        CREATE INDEX IF NOT EXISTS "idx_coupon_use_custome_71b30b" ON "coupon_use" ("customer_id");
        CREATE INDEX IF NOT EXISTS "idx_payment_fault_99aa65" ON "payment" ("fault");"""


async def downgrade(db: BaseDBAsyncClient) -> str:
    return """
        DROP INDEX IF EXISTS "idx_payment_fault_99aa65";
        DROP INDEX IF EXISTS "idx_coupon_use_custome_71b30b";
        ALTER TABLE "coupon_use" DROP CONSTRAINT IF EXISTS "fk_coupon_u_customer_894427c8";
        ALTER TABLE "shop_state" DROP COLUMN "currency_digits";
        ALTER TABLE "shop_state" DROP COLUMN "data_version";
        ALTER TABLE "customer" DROP COLUMN "disowned";
        ALTER TABLE "coupon_use" DROP COLUMN "max_per_customer";
        ALTER TABLE "coupon_use" DROP COLUMN "max_redemptions";
        ALTER TABLE "coupon_use" DROP COLUMN "customer_id";
        ALTER TABLE "coupon_use" DROP COLUMN "max_periods";
        ALTER TABLE "invoice" DROP COLUMN "refunded";
        ALTER TABLE "invoice" DROP COLUMN "guest_id";
        ALTER TABLE "payment" DROP COLUMN "submitted";
        ALTER TABLE "payment" DROP COLUMN "disputed";
        ALTER TABLE "payment" DROP COLUMN "fault";
        ALTER TABLE "payment_method" DROP COLUMN "refused";
        ALTER TABLE "payment_method" DROP COLUMN "guest_id";
        ALTER TABLE "refund" DROP COLUMN "external";
        ALTER TABLE "subscription" DROP COLUMN "tax_region";
        ALTER TABLE "subscription" DROP COLUMN "tax_country";
        ALTER TABLE "subscription" DROP COLUMN "guest_id";
        DROP TABLE IF EXISTS "dispute";
        DROP TABLE IF EXISTS "heartbeat";
        DROP TABLE IF EXISTS "card_removal";
        DROP TABLE IF EXISTS "retired_salt";
        DROP TABLE IF EXISTS "trial_use";
        DROP TABLE IF EXISTS "job_failure";"""


MODELS_STATE = (
    "eJztXW1z2za2/isYfUnvjK4n9UvS3blzZ5zEbd3Gccd2bjub6XBgEpa4pgiWBK1od/PfL0"
    "DxnSBMSKQE0edD04TAIakH4Hk/B/+eLKhDvOjonISuPZ/8Hf174uMF4X+pjUzRBAdBcV1c"
    "YPjeS6biYs59xEJsM371AXsR4ZccEtmhGzCX+vyqH3ueuEhtPtH1Z8Wl2Hf/ionF6IywOQ"
    "n5wJc/+WXXd8hXEmX/DB6tB5d4TuVVXUc8O7lusVWQXLv02Y/JRPG0e8umXrzwi8nBis2p"
    "n892fSauzohPQsyIuD0LY/H64u3S35n9ovWbFlPWr1iiccgDjj1W+rn3VnFtYlmfru+s24"
    "s7y5poAGRTX4DLXzVKfv1MvMJ/H39/+vb0h5M3pz/wKclr5lfefls/ugBmTZjA8+lu8i0Z"
    "xwyvZyQYF6A+kTASr9RA9v0ch3JoSyQ1fPmL1/HN0FQBnF0oEC521S4gXuCvlkf8GROfxv"
    "HZmQLQ/zu/ef/z+c13fNZ/iUdS/hmsv45P6dDxekygXqAsPioNhNPpI0T3+9evO6DLZ7Wi"
    "m4xV0eVPZGT9aVcR/uX2+pMc4RJJDWXHtRn6D/LcqMErDgBtBbgCDHHnRRT95ZUx/e7q/I"
    "863O8/Xr9LwKERm4XJXZIbvOPQCwb98FjiJuLCPbYflzh0rMYIPaZtc5tDi+NF/Qr28SwB"
    "Uvxi8fsykRU7LrvwWbiSCrRiVC3UxDyL5BONkWzv3NlLEW5/Oz4+OXl7/PrkzQ9np2/fnv"
    "3wOpdyzSGVuHt3+ZOQeJWt/LwIxBLO8YEjyNwFaeHPUsaRkhxlfxkX+7i7vLq4vTu/+q3C"
    "Qz6c312IkePk6qp29bs3Nb6S3wT9fnn3MxL/RP+4/nRRZzX5vLt/TMQ74ZhRy6dLCztlTL"
    "LL2aWqzLUZDbWkbkYwQrl7fHbaSas5VWg1pw2txmaaqmNBMUKM33SB+E07wm8aAEfx/T+J"
    "LWFP7QiXSIaCeKcSYvhdfE8eaEh0lMeCYivdMcXRlM28C9Wxwj0eGJHw53bYcwJA/SAV9v"
    "c09lmiGDe09WxIqarbpUnPqemTcxTGvs+R52+xuCchWrp808QMzXAQ/R1hFFLPE78LMfxI"
    "IsRVduT6dkgW3BZAYmCKYt9zHwmfGxG+V3ybHE1qazrgY7YwJ5L/a8iMbH4/AmO/FsVQ3g"
    "aFBw17sQRulf2Wkzxvwh2CFrQzK84QRvYzwSG7J5jJWFkxqGRm88q0Z9nZ73Picw7hYZ8g"
    "+oCcmKAlDR/5hYjzGspQRBecTwhG5FCf34CGaI4d5NP1RUb59SN06aOQYA8ldmqDmQ31kC"
    "1YmXgXHVaWzR8dK+vLuAA3yAtwgxjCJy8dsggo4yrN6lci9dLWZig5plvMtR7JHr21jjsj"
    "kZZRXlAAX9LmSw/8ZUgYhK4swtOOeY0M/E0d/E2c7Yj31UC5oACAWwA2hBn/Qu9/xK4Xh0"
    "TGiEujSib8T8rRKE3sYofTJVrOaUQKhfKRkCBC4j58MbjCyNASuyyacgWTW8iYIZehOeW/"
    "CsUB1y4RFSxaanz3eW+JSPgifrAY4w+yXGfyJ0T0TLEFVSIjXbSuTCydDhysi4hYfwham7"
    "ugAX+H5h4vgOfvRKIm7q2g5/PHhPmWaXAFmiQM9YLDOcEIucRZJzfpmcJNetZMygoJC1eW"
    "vlOhTAeuBXAtyLXZG77iv/MlTN6soc2WRpXarNg31rKYuBd3QurL6MqI0ungSNB2JBDfia"
    "QMSaW7lIiGEqRj1c8L5OfcANNQXbLpoLmYFfe6ndPglnHoZTy3GFSy3IhPs6J83rP+g7s5"
    "QdQniaWfmO/kiYQrFITUJlHEbXtmz0nU9A1o0JlWkmI+4x64JkVsGx2RmM0foWreRSi2y8"
    "RmQiGxuX6tg21BMUJ0+3eP2HxPe3RmtZZVqXQNCfHuRODrUWkcCW9pXYTWFaiTjQb+3hwn"
    "dhyGSQjWcWdSrU5Rc9UkhUzOzfNnbY/aj1yVokFAnA0cLTL6Hhwuh7Mq4G/prvonlXQ3cm"
    "9LPqZU/DPh1r3UbnLN9fdkushGw/4KcWVEjE3zLFvORrhK73KV/giJ13BJhHBI+H/23H0i"
    "zhT5Qu9H/G0I37FNM2GYR0gjiemdxbjw4WwVSnwpccTBTIzSYmhowiMuXjo57qAKnxy3qs"
    "JiqCqf9unXNAra/q0MLlhc+fZtZQxlEvCrySwGascLaReBO/K1zVwo0Yxi46q0pYs/7tQ6"
    "bK4sfbz+9FM2va7Y1oOET66+nVymAqf8ARZQXGEOyNf3xPNaVMrqBKVeuUimWjaf238M78"
    "skV1dpkLHPvHrHXglwp4VlC/lh5mx1lfZXrGVX7WRNYYGS0l1JaamLU/SVEgQAsY63OWNA"
    "XSHOCQDeLvBmbF0H4RLNCEE+6WIlthuJDUNGOFaa8F65Pg0/+6mTuGrHZBRjMmJ2HByJCI"
    "sD64HoIV+h2gh9w1zD+wFfBDcs/X1fJQP4N4U/0eelGeyKFLCCZExcp9+UpBrETXx/pCFx"
    "Z/6vZJXAfMlfCfvS7SyJKxwYwt+yPZRdLT6/EC9ze7CytTgA6xiCGLi5uL27uXzPkd5Tfi"
    "1hbkicW+xJmxyUh6fKDNv1RCvKZnYoGFuS+zmlj68iRHDouSREglqUckVonY6CIr6RIsQo"
    "RQ80RBgt565H0hIvgkJiE1fEZGzs8/+YPUdxICsfG/BJ0A3SaIHQ7htI94SOzl8iGaHKP0"
    "BbO6xXZJzNHyG4x51Kb44VpTfHzdKbhGdZsc9crwmzOimkRgoFOJAQIlcQ7ri0bHHeZ0NK"
    "xSAxZazEqgk7Vt+k9d4iUWOdkZEkiq2lNV6I5nDrzAzXRwvX8zgRm0diupDUmV+Gy/oF3w"
    "uIb0fWVlHe8xPUcYUgpE68btjZKcQglsD1rb9izD9SBiGHA1ErIOQAIYcxQAwhBwg5HHjI"
    "IZe3XQEukYwQ3/43cUU/0dI56pRjcrfu2NENqVX7w74lvKMCHkI7Q4Y1VchDXHPwuKYKfg"
    "hsjjqweWhFIwcX19wlwAcf1rwiUYSTXdJMOU6HpiqvJY3ZPf1qLUpz4cC4kapz7b68IL73"
    "XFvKaxVGZJlodN2bTruEsU7bo1inzUM959j3iSSAJSC+8ONFg9tWnSIFuck2u/g12Xtqn2"
    "7ypgPm39fjU6WzTd7UMWc0cG2dTZ0TmIyxMX4R/lrM9bFuIKBGNkKoj193DYMr4+ANHhLg"
    "lUexhE23N6kokcDBwFt0pxAtvmJJe5Bu3LugNnm3Tz4QT2R/rW7z190/D7dDIoDZpCFIhR"
    "JSP4xL/ajIEm456C9xQbWTTi97sE1HsbgH0Ov7UPpVeXSmI/7T6bsX/ZP/eYj9pMEIuo9d"
    "jyt80ZF43v9ODlghMCRX7X0cMbpoOXk0G5sqmxeVZz2fp+YjbCenlSZH5Ik2pLOYK/H8Hw"
    "4JX0V8hVckPELn68v8gsg6W7cRYjQWjUkRzu/xStLddJAngD8K/FHgj2rzR5EFlqVTK06M"
    "yAhMNmE2NdiHOIg9AczSbBtVIYIT7zsBzZUcV8sDlRNsBHDdTjCITQwCb4CjaMkFsTXH0V"
    "yLJdcJe4HbMMZx1gnwMwXgZ3LGwXUbl99UpolQ6hHsqxhImbiG+j2nHoph51d2q+C/u77+"
    "WFHw313Wm3V9vnp3cfPd98ky8Ekuq+gippw1b9beHqKWy6aLAPt6+cAFye5Qngxlp+4AY+"
    "w43HBtcVbLMS6RjA7jQY4DSwxNWfqMah/nJKPDuEu31fZmq41eqyGZaQYVC4rRYXvWbfsq"
    "dm+zrohZfry4J1pHBlapRgfzcTdOrGDEMpg31OLqpKDDaehwjC8r/3mLQHY2mgr1KiFgro"
    "H5LKRxoMNNEoLdlyruiJn0n2yT9efX3NJlMtjQGhvacSO69LXxLpMB3hp4Q57HJgtwEKkA"
    "GmHTioEV8HWMI1nmwLuU+Mdfb4jXlkmYRUSTG32ODvewn0Z9Qj25Ans94HQn7tMNJkM/ED"
    "VOnE04LkvO65Fmo2jtqeReF5k5P0a4XP+JilOCtgPqcn2XsYIU4JU4L2NLkH5b32XkIFkL"
    "wn+80w9WV8m9xopYFN/nN98Sr9vSrcYKV5IktCVO1+IeYwJoyAS0c2fh+hNJ9tl6YKpKPc"
    "P5FGMqDV9KWtdgp8/tN2hqUv7FEOE8yL/YQf6FIam9d/SRSDnrekDJWVk+pcNJpN4qafK4"
    "7gr9KkJiiyA3QhGj3LY5Qh9EjTtfh3VbaLpEIXni94+QrM3k9reDXF3I1R2LEOg/V9dxZy"
    "TSavFWUIwO3gGOH43DgEYtGszzxZ0lcpOzwCa/Fe+5/7JO/uPbmiG05OxmBKOLFQ6TZwfh"
    "lLGGUyqpwl8Dl99ug2WuUkL5rMGLnLhM9FqhlUkG6kF3eA6Mclvidf2jFFSV8VAjHA+0+z"
    "isubbDmyuh3You9z8e1BK0+XCntTZ05Y+60obu/fnt+/MPFxPpHu8B1nJR8SiRrX3WcnD3"
    "VOydpy/Iqr3LuQ2Kcu88l6Kre4jkldecaH2AyPomMuePevLzrp0v/AWd5NWK6sc/wd9jpL"
    "8nW6nuRQ+O8ZaxMY4IcyuG9+riH6CmNWFYVkgeiDhqQmtHS0hH52Pr34Upbh8SR+TWy5Ma"
    "2s9QaFKOqKt2byaNgCngG7Nd7VMiXCcFiFshdqVJTM+hm1EBsGCOG6HlKcxxMB37MR333R"
    "4+T+mWJRSU0r0VOQVZcnk3w/EcJQTZiZPJMVOIzTFDEcdItPWaY5Ec4MiOqtQhhXwBgznL"
    "VJUvAMeVvVwrcmSNkaJabnVXrOt044N7gOMT9qkimob1y9URDVuJMSiJ5Vo2WYihWuqmCD"
    "IU9XWrrtpihsurCK3JRc5okkgaL9JzyAUhN5/z48iP0G1AfEfkkq6nY+STGWbuE0HJs2Wq"
    "5WDPAT3UYO6l0kPhYOKG0O75YGK8EP2umvheuT4NP/vuumqymrWSk8BBuZo7vYS7dioYZP"
    "odQBIYKMD7/rDSinjtBajSAf5ggPTO4XoyQCS7vQd0e+0BYSK41Q/cQOPuE2XSGEBpdNrB"
    "tPOzib1Wbn+ZJEWC4sYR4YNiL/0JRpQpHHiqcuZD8d/wns/86+jsXs4IRmij9h8tyXmOFh"
    "8pU4GturFKrd+EePgGxHsMUp10KgQ8URQCnjTYhxtF8UZ1gBVCcA4Y7RwQS2D9i/pacqJC"
    "BLKik6zwPBm7aj9/saCA05e3OH05Of5PB/ecAGDfAnYIkgwdJPFcX9ZiU3Gga0YAG3uLjc"
    "3wV63AVDofNP2NNX1GGZb0+1BhnlEA6hujHhIc6Z6jk1GMkHkP0mkFwkJGhYUgbjGGuEWG"
    "vSRoUVqW9ohFaRfsPlrxZeLhICKp64Sjy8dFjTs3BW1WugpRDYhqGLsUENU4bE8VRDUgqm"
    "EE74CohiGeFIhqgKyAqIZBXkiIakBUwwymAlGNMWxsiGpAVOMloB4xzGIJf+nWrr+gNpmR"
    "T1I3523+tvvv2f9AQ4tm56TVvAqqM5ErdHAoss4h1DHZwMYtqHbS1t0UmXpw9m2AZT5mhf"
    "DICHYnO16PSnCkdSw4CDyX6EHfJIVF2GYRNoIfgN8uGeQh5j9WD/gyEQC/ob4ah4EnU1gV"
    "uJdoAPbNYC8H4XXUpzIdKFAmK1DVlAqdNa5SwiqbvMqYMdH8W6fncplkNOyzt3bLs5hETD"
    "tfsUw1oibWu9Z+oY2LWfmi0EbE1D6GtdM6JJ9LSnftkzvK/7ghHm7pqZqu0HV2o8NiVW3L"
    "8023GwgH64Ys6BP2JrJ2IKXhqbIfiFissDSzS6tHTrPu573EEUqIiYPmJOSzsZ8OcUsIzf"
    "iyLPEqafe9Igwxih5oOCOSc8d7uyu0cTSYeU9Re65uuqzyWFCLHlOQmBwAMiY9iNFHIikh"
    "uiNfW3Z4TjAKeFWW1MUfdxUjqhHEzw2pj9effsqm1yP7xoV8DmkJDsGYbWif+6mp+eBGQS"
    "xvBJYNKaW+U5r0rMC/oj5ZpYd54NWC+OlhHqLpMr+QtGK+x/4jF8T0EYkfeIQ++x6JorTd"
    "8pL60/SvdMllOp7x/dBUAQZ8DigFB6oUKI71a5daAxzoZzDbHEJyvYi0nJRTmpSWA422ob"
    "jeAMtjkOJ6GnBINqnzqRCCTmycTlxeZK6CbbDCBRWE70xeXeiPsV8xlZpF2vhX6QD/nuJN"
    "Kaw9hJt+K+50WOvQNdpU3YHQs75PbA3u/ZLta4mfqrTl2/1UpS/seT/VtU9Qmi1yhH532R"
    "xhH63NI+FV+hcJqfAOUd9boQg/EXEOmAg6NT1RW90JfE0Gc/OpwtcEzWJ20CwGonzDNwF4"
    "Cc67VHyY5LyDYvShi9HBPbq3cpN9RGEOyJMzRBBmQaKIq9U67KREsjtuMpnshJecdXJKny"
    "mc0mdNp7QdEoHGJmUHFUpwSxvtuLSx5222ymVCWGSzF3lO7MdN1rhEt5P4wx6cSKNYYNF8"
    "IorvCxw0JKOMdgxKydD2+o5TRg1Dd/d5NzSUVXUre7IURNCQRaMhi2A1C8xcWxPuCh0gro"
    "G4aPwQilLdOJR02lJZklU64Cz6nAU6RuzJd5KmWusBXyYC4DcDfv0jdFTEjGAg/rK/MM4g"
    "rhOuTS9cJt3ZanWlTAfyU0N+QvOZ/ZwBQIgTWSF5cslSc6/XSQfb7g3ecvi7Hdor7Hvj7z"
    "Hd0zBpakK2IXS36L27xb4TDs3a5ePJN7wifF2qqXXSCdMOuYfWopjb6/FzkBRoCtOdIkgK"
    "hKRAk+I40PrjwN2tHAci8XG37+ecYBRw76CcVPimI23nU4kKXE8axjj0mdy1SgKOELDETV"
    "6Jfi3x/ZiLN0l8cyKxE9ORqcpADIs5YBiOkgdMwTAEw3DfOgdUi0G1GFSLQbWY4ZISqsWg"
    "WgyqxaBabAR1JlAt9hIWGarFxr3A0NNz+CDMQ0gX1vpATy09u0YHyvbmWe4CyXvsYam+/d"
    "wSlAhhDTZeA27UkNDHknivMhZZJoNgpEYwEtqQQhvSl4a/IhwJbUihDakB2BqcFnyLfeee"
    "fr0hNg2l4d7qhKkq6hutp1phMffZzqR3c4JSuuz0ulfijBofre8yRT55IiFahqIwzkeuj6"
    "hPRKtRcfZNNKcBn86f4Uf8MfyeUbNl6TCP2CI6/Ui0QhvpdIiJtsRE2wPRqgBeSwXmQQTt"
    "NgQcInUQqTtAePenSO4r9eqJ+DHhX5Cf/HRJBlZ5glIkh+upll3MfVYkc1HPP1G+JCilRp"
    "gh7K+Q8NuKE+QSsRgvUgkZERQH4qRZ/nfJ0XVb3w3SwAz+ZFTSVz+AANGhAwgegMwfWuYv"
    "qM/mngRghdAv0YDUP0Spf1vuwCizw2sdGhVmeH3mkCnYX0qHMnPx+SfIYiNlMaRk7yAlO+"
    "k2qedtSAlGKBP7T8cGxWNoxeNFJLyXBalJWe/3rufx51sCRgkX+eX2+pN8jzcI6waUazP0"
    "H+S50SEqggqYBSQVq6mRLFzPC55WzSFxg3qyMCSybrIUB2fFEt+JNljjEhmcx2vy+tpCRH"
    "kbJSqXCGGNTV5jvMQuiywaOrKCc3Wn8hopJJlpJJnNU0Q18M5IAGcNnKFN87A1S+4ioCGz"
    "NNMxqlS9IG2QV6R/sx3640z2lo7K+NLaIhsg1NriNbIx1JzWKj661Hu0V3s0OshhkfQ20z"
    "x3qUo1wjLTThxbwbCbfc2e3EgKcisbKZOMpsn78fenb09/OHlzmvOO/IqKZUjat+OFlr86"
    "m2+yf29TjjBEDdjBBHLHdSpBEZHUMfwLKrD6Tbb6oeffvr+vddtvbfwrZHD0ATRc7Ju9DX"
    "D0QdHhvp/6saK7/kFt9a4AVz7xCrz8DdCnzx8/7q3OqRT1zerNnsmyKpWldUu2skolcc+n"
    "Wf8+d+05SkmQCOISBy2Ti/QBYVS+syhAEhrIpLZaG99Ektj1pZE4FpDQ5avJt3bI1pldkH"
    "RtgjiYovZEL5eRhYZ9nE0fjanRm21c2fyapkSdFgwKkw2KdLWIL2FcndY5pYRVNnmVoTPG"
    "fo3GqqKkuQgSYqhy6MuErKt9W1o69UKFA1uSrqaOZEtC04w+ATa4acZ7rtfdJHKmYUBmQ1"
    "OV0WineqE5hyMo0h3GWf3RV55DuyUmOvhpRoRLJCMMsfVfcCOsV0m5QnuqfE4AKfLbpMjT"
    "ONDb2AXF6NIc+k+YigNnwwqEKuVuKhCgB293e9SQUuPrJOtZorxcZ+nQCtUlC6HkqdPmKD"
    "HgZd6Vl1lxjoWqh/S251gYthQDazeBh+2NxECFEOrQjBMDoEvtsGYckoX26/c1ye/+QiQ3"
    "pAuZcT7rs46KdynZj7/eEA+3uH7KuvllGq4/TIHdAPxb08rp4Cq/9skd5X8M7yjfK78Yzk"
    "++vfGY7MM2AzLbpO1GZGI7WlnuCRiQ4xRDU4UBGYTUiW2t4tYSyQid4/2rvlDcM2xxj70S"
    "szQAzglGiHD/2/evGPvMZZLiKRWXLlNBhsjGRhv/9cwKQqn61b7Bq1Qj3OUnXeqGT9oLh0"
    "8alcMhiaj3JLPHVH7UgmaEIA/DrOeJjrw+8EMrZLymhKDxtkHjVOfX1LrLVOCD68kJ1NIw"
    "SdsDlIcLD2sNuhrW5b1nQPrZt/8HvKlQOQ=="
)
