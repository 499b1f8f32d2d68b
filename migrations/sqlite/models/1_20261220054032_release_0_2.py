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
        CREATE TABLE IF NOT EXISTS "retired_salt" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "webhook" VARCHAR(64) NOT NULL,
    "salt" VARCHAR(200) NOT NULL,
    "signs_until" TIMESTAMP NOT NULL
) /* A webhook's earlier salt. Its secret signs too for a while, so the receiver can catch up. */;
        CREATE TABLE IF NOT EXISTS "card_removal" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "gateway" VARCHAR(64) NOT NULL,
    "token" TEXT NOT NULL,
    "due_at" TIMESTAMP NOT NULL
) /* A card that was removed here, and that its gateway has yet to forget. */;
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
        ALTER TABLE "shop_state" ADD "currency_digits" JSON;
        ALTER TABLE "shop_state" ADD "data_version" INT NOT NULL DEFAULT 0;
        ALTER TABLE "customer" ADD "disowned" INT NOT NULL DEFAULT 0;
        ALTER TABLE "coupon_use" ADD "max_periods" INT;
        ALTER TABLE "coupon_use" ADD "max_per_customer" INT;
        ALTER TABLE "coupon_use" ADD "customer_id" BIGINT REFERENCES "customer" ("id") ON DELETE RESTRICT;
        ALTER TABLE "coupon_use" ADD "max_redemptions" INT;
        ALTER TABLE "invoice" ADD "guest_id" BIGINT;
        ALTER TABLE "invoice" ADD "refunded" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "payment" ADD "submitted" INT NOT NULL DEFAULT 0;
        ALTER TABLE "payment" ADD "disputed" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "payment" ADD "fault" VARCHAR(500);
        ALTER TABLE "payment" ADD "final" INT NOT NULL DEFAULT 0;
        ALTER TABLE "payment_method" ADD "guest_id" BIGINT;
        ALTER TABLE "refund" ADD "external" INT NOT NULL DEFAULT 0;
        ALTER TABLE "subscription" ADD "guest_id" BIGINT;
        ALTER TABLE "subscription" ADD "tax_country" VARCHAR(2);
        ALTER TABLE "subscription" ADD "tax_region" VARCHAR(50) NOT NULL DEFAULT '';
        CREATE INDEX "idx_coupon_use_custome_71b30b" ON "coupon_use" ("customer_id");
        CREATE INDEX "idx_payment_fault_99aa65" ON "payment" ("fault");"""


async def downgrade(db: BaseDBAsyncClient) -> str:
    return """
        DROP INDEX IF EXISTS "idx_payment_fault_99aa65";
        DROP INDEX IF EXISTS "idx_coupon_use_custome_71b30b";
        ALTER TABLE "shop_state" DROP COLUMN "currency_digits";
        ALTER TABLE "shop_state" DROP COLUMN "data_version";
        ALTER TABLE "customer" DROP COLUMN "disowned";
        ALTER TABLE "coupon_use" DROP COLUMN "max_periods";
        ALTER TABLE "coupon_use" DROP COLUMN "max_per_customer";
        ALTER TABLE "coupon_use" DROP COLUMN "customer_id";
        ALTER TABLE "coupon_use" DROP COLUMN "max_redemptions";
        ALTER TABLE "invoice" DROP COLUMN "guest_id";
        ALTER TABLE "invoice" DROP COLUMN "refunded";
        ALTER TABLE "payment" DROP COLUMN "submitted";
        ALTER TABLE "payment" DROP COLUMN "disputed";
        ALTER TABLE "payment" DROP COLUMN "fault";
        ALTER TABLE "payment" DROP COLUMN "final";
        ALTER TABLE "payment_method" DROP COLUMN "guest_id";
        ALTER TABLE "refund" DROP COLUMN "external";
        ALTER TABLE "subscription" DROP COLUMN "guest_id";
        ALTER TABLE "subscription" DROP COLUMN "tax_country";
        ALTER TABLE "subscription" DROP COLUMN "tax_region";
        DROP TABLE IF EXISTS "dispute";
        DROP TABLE IF EXISTS "heartbeat";
        DROP TABLE IF EXISTS "card_removal";
        DROP TABLE IF EXISTS "retired_salt";
        DROP TABLE IF EXISTS "job_failure";
        DROP TABLE IF EXISTS "trial_use";"""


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
    "jyt80ZF43v9ODlghMCRX7dxZuP5E4vNZD0xVHh+cTzHG0fNSvDyDNf+B81GHzD4OcBQtKf"
    "9m5ziaa3nI6oQb4W1aMKh2gPlZF8DPzhQHmJ8ZdKjU+zhidNFypnM2puSvdnnW8xnAPsJ2"
    "cg50cvioaPA8i0nE+D8cEr6KuOxckfAIna8v8wsin3fdoI3RWLR8Rji/xytJ3+hBngCefv"
    "D0j0Vm9O/pJwssK1RRnMWTEZjsHNpYQnRxO/NZCgnRcDwngFmaDfkqREMhvUfdZwigufno"
    "avn2c4JedB2D2MQg8IJquQPVssk4uG7j8pvKNBFKPYJ9FQMpE9dQv+fUQzHs/MpuXSfvrq"
    "8/Vlwn7y7rbRA/X727uPnu+2QZ+CSXVXQRU6xUs/b2EHaqTRcB9vUqLQqS3aE8GcoDuAOM"
    "seOEJGoJA8oxLpGMDuNBDlpMDE1ZYqJqH+cko8O4Sx/r9jbWjS7WIZlppmsUFKPD9qzb9l"
    "Xs3mbFJrP8eHFPtA5jrVKNDubjbpxYwYhlMG+oxdVJQYfT0OEYX1b+8xaB7NRJFepVQsBc"
    "A/NZSONAh5skBLsvAt8RM+k/jTE7+URzS5fJYENrbGjHjejS18a7TAZ4a+ANGXSbLMBBJF"
    "lphE0rBlbA1zGOZDlZ71LiH3+9IV5bjnYWEU1u9Dk63GPUGpVf9bQ17PWA0524TzeYDP1A"
    "1DhxNuG4LDkJTZrnp7WnkntdZOb8GOFy/Scqzl/bDqjL9V3GClKAV+Ikoi1B+m19l5GDZC"
    "0I//FOP1hdJfcaK2JRfJ/ffEu8bku3GitcSZLQljhdi3uMCaAhE9Du6CORpvauB6aq1DOW"
    "T+lwEqm3Spo8rrtCv4qQCCQjN0IRo1wCH6EPosadw7NuC02XKCRP/P4RkrWZ3P52kFEGGW"
    "WQUdaWUea4MxJptXgrKEYH7wDHj8YhN8ZbkhOeL+4skZucqzD5rXjP/Zd18h/f1gyhJbMs"
    "IxidR3uYbBBw+o3V6VdJaPsauPx2GyxzlRLKZw1e5KRmT68VWplkoB50h1dBV25LvK7SkY"
    "KqMh5qhOOBdh+HNdd2eHMltFvR5QWwB7UEbZ6Gaa0NXfmjrrShe39++/78w8VEusd7gLVc"
    "+jZKZGuftRzcPZUk5kE2WU1iOQKnKErMI35d3UMkrw/kROsDRNY3kTl/1JOfd+184S/oJK"
    "9W1Oj8Cf4eI/092Up1T811jLeMjXFEmFvXts9iiSEqrxKGZYXkgYijJrR2tIR0dD62/l2Y"
    "4vYhcUQGqDz01n6GQpNyRF21ezNpBEwB35jtap8S4TopQNwKsSsNtT+HbkYFwII5boSWpz"
    "DHwXTsx3Tcd3v4PPFQllBQSkpU5BRkKZDdDMdzlBBkJ04mx0whNscMRRwj0XxmjkVygCM7"
    "qlKHFPIFDOYsU1W+ABxX9nKtyJG174hqGYBdsa7TjQ/uAY5P2KeKaBrWL1dHNGwlxqAkli"
    "suZCGGakGGIshQVIGsumqLGS6vIrQmFzmjSSJpvEjPIReE3HzOjyM/QrcB8R2RS7qejpFP"
    "Zpi5TwQlz5aploM9B/RQg7mXSg+Fg4kbQrvng4nxQnRlaeJ75fo0/Oy769qeatZKTgIH5W"
    "ru9BLu2qlgkOl3AElgoADv+8NK6za1F6BKB/iDAdI7h+vJAJHs9h7Q7bVS2URwqx+4gcbd"
    "J8qkMYDS6LSDaednE3s9OuTLJCkSFDeOCB8Ue+lPMKJM4cBTlTMfiv+G93zmX0dn93JGME"
    "Ibtf9oSc5ztPhImQps1Y1Vav1WmcO3ydxjkOqkUyHgiaIQ8KTBPtwoijeqA6wQgnPAaOeA"
    "WALrX9TXkhMVIpAVnWSF58nYVfv5iwUFnL68xenLySFVOrjnBAD7FrBDkGToIInn+rJGcI"
    "oDXTMC2NhbbGyGv2oFptL5oOlvrOkzyrCk34cK84wCUN8Y9ZDgSPe0h4xihMx7kE4rEBYy"
    "KiwEcYsxxC0y7CVBi9KytEcsSrtg99GKLxMPBxFJXSccXT4uaty5KWiz0lWIakBUw9ilgK"
    "jGYXuqIKoBUQ0jeAdENQzxpEBUA2QFRDUM8kJCVAOiGmYwFYhqjGFjQ1QDohovAfWIYRa3"
    "HML+fLv+gtpkRj5J3Zy3+dvuv2f/Aw0tmp3mU/MqqE7urNDB0Z06R6XGZAMbt6DaSVt3U2"
    "Tqwdm3AZb5mBXCIyPYnex4PSrBkdax4CDwpAfHK6BvksIibLMIG8EPwG+XDPIQ8x+rB3yZ"
    "CIDfUF+Nw8CTKawK3Es0APtmsJeD8DrqU5kOFCiTFahqSoXOGlcpYZVNXmXMmGj+rdNzuU"
    "wyGvbZW7vlWUwipp2vWKYaURPrXWu/0MbFrHxRaCNiah/D2mkdks8lpbv2yR3lf/R3Frlh"
    "rKpteb7pdgPhYN2QBX3C3kTWDqQ0PFX2AxGLFZZmdmn1yGnW/byXOEIJMXHQnIR8NvbTIW"
    "4JoRlfliVeJe2+V4QhRtEDDWdEcu54b3eFNo4GM+8pas/VTZdVHgtq0WMKEpMDQMakBzH6"
    "SCQlRHfka8sOzwlGAa/Kkrr4465iRDWC+Lkh9fH600/Z9Hpk37iQzyEtwSEYsw3tcz81NR"
    "/cKIjljcCyIaXUd0qTnhX4V9Qnq/QwD7xaED89zEM0XeYXklbM99h/5IKYPiLxA4/QZ98j"
    "UZS2W15Sf5r+lS65TMczvh+aKsCAzwGl4ECVAsWxfu1Sa4AD/Qxmm0NIrheRlpNySpPScq"
    "DRNhTXG2B5DFJcTwMOySZ1PhVC0ImN04nLi8xVsA1WuKCC8J3Jqwv9MfYrplKzSBv/Kh3g"
    "31O8KYW1h3DTb8WdDmsdukabqjsQetb3ia3BvV+yfS3xU5W2fLufqvSFPe+nuvYJSrNFjt"
    "DvLpsj7KO1eSS8Sv8iIRXeIep7KxThJyLOARNBp6Ynaqs7ga/JYG4+VfiaoFnMDprFQJRv"
    "+CYAL8F5l4oPk5x3UIw+dDE6uEf3Vm6yjyjMAXlyhgjCLEgUcbVah52USHbHTSaTnfCSs0"
    "5O6TOFU/qs6ZS2QyLQ2KTsoEIJbmmjHZc29rzNVrlMCIts9iLPif24yRqX6HYSf9iDE2kU"
    "CyyaT0TxfYGDhmSU0Y5BKRnaXt9xyqhh6O4+74aGsqpuZU+Wgggasmg0ZBGsZoGZa2vCXa"
    "EDxDUQF40fQlGqG4eSTlsqS7JKB5xFn7NAx4g9+U7SVGs94MtEAPxmwK9/hI6KmBEMxF/2"
    "F8YZxHXy4Pqyhonq9nEZDchNDbnJ7ZaFy6Q8RK0YlukAcS3Eoc3PHli2T4gTWSF5cslSc6"
    "/XSQfb7g0ufvi7HRpZ7Hvj7zGx1jC9xYS8Tugj0nsfkX2ndpq1y8eT2XlF+LpUkxilE6Yd"
    "sjytRTG314P+IP3SFKY7RZB+CemXJkXMoMnKgTu2OQ5E4oZq3885wSjg3kHhLvSY3LWQBN"
    "McbEOTV6Jf23A/BsxNEtucSCyXdGSqMlnCYg6YKqPkAVMwVcBU2bfOAZViUCkGlWJQKWa4"
    "pIRKMagUg0oxqBQbQY0JVIq9hEWGSrFxLzD08xw+LPAQ0oW1PsxTS8+u0YGyvXmGu0DyHn"
    "tYqm8/twQlQliDjdeAGzUk1E+EL5NBZrZGriq0IIUWpC8Nf0U4ElqQQgtSA7A1OFH1FvvO"
    "Pf16Q2waSsO91QlTVdQ3Wk+1wmLus11J7+YEpXTZyXWvxPk0PlrfZYp88kRCtAxFqZaPXB"
    "9Rn4g2o+Lcm2hOAz6dP8OP+GP4PaNmu9JhHrFFdPqRaIU20ukQE22JibYHolUBvJaawIMI"
    "2m0IOETqIFJ3gPDuT5HcV+rVE/Fjwr8gP/npkgys8gSlSA7XUy27mPusSOainn+ifElQSo"
    "0wQ9hfIeG3FafHJWIxXqQSMiIoDsQps/zvkmPrtr4bpIEZ/MmopK9+AAGiQwcQPACZP7TM"
    "X1CfzT0JwAqhX6IBqX+IUv+23H1RZofXujMqzPD6zCFTsL+UDmTm4vNPkMVGymJIyd5BSn"
    "bSaVLP25ASjFAm9p+ODYrH0IrHi0h4LwtSk7Le713P48+3BIwSLvLL7fUn+R5vENYNKNdm"
    "6D/Ic6NDVAQVMAtIKlZTI1m4nhc8rZpD4gb1ZGFIZN1kKQ7OiiW+E22wxiUyOIvX5PW1hY"
    "jyNkpULhHCGpu8xniJXRZZNHRkBefqLuU1Ukgy00gym6eIauCdkQDOGjhDi+Zha5bcRUBD"
    "ZmmmY1SpekHaIK9I/2Y79MeZ7C0dlfGltUU2QKi1xWtkY6g5rVV8dKn3aK/2aPQ0wyLpba"
    "Z55lKVaoRlpp04toJh12EW7asjKcitbKRMMpq248ffn749/eHkzWnOO/IrKpYhaSiOF1r+"
    "6my+yf69TTnCEDVgBxPIHVef/CIiqWP4F1Rg9Zts9UPPv31/X+tG1Nr4V8igGT80XOybvQ"
    "3QjL/oud5P/VjR7/2gtnpXgCufeAVe/gbo0+ePH/dW51SK+mb1Zs9kWZXK0rolW1mlkrjn"
    "06x/n7v2HKUkSARxiYOWyUX6gDAq31kUIAkNZFJbrY1vIkns+tJIHAtI6PLV5Fs7ZOvMLk"
    "i6NkEcTFF7opfLyELDPs6mj8bU6M02rmx+TVOiTgsGhckGRbpaxJcwrk7rnFLCKpu8ytAZ"
    "Y79GY1VR0lwECTFUOfRlQtbVvi0tnXqhwoEtSVdTR7IloWlGnwAb3DTjPdfrbhI50zAgs6"
    "Gpymi0U73QnMMRFOkO46z+6CvPod0SEx38NCPCJZIRhtj6L7gR1qukXKE9VT4ngBT5bVLk"
    "aRzobeyCYnRpDv0nTMWBs2EFQpVyNxUI0IO3uz1qSKnxdZL1LFFerrN0aIXqkoVQ8tRpc5"
    "QY8DLvysusOMdC1UN623MsDFuKgbWbwMP2RmKgQgh1aMaJAdCldlgzDslC+/X7muR3fyGS"
    "G9KFzDif9VlHxbuU7Mdfb4iHW1w/Zd38Mg3XH6bAbgD+rWnldHCVX/vkjvI/hneU75VfDO"
    "cn3954TPZhmwGZbdJ2IzKxHa0s9wQMyHGKoanCgAxC6sS2VnFriWSEzvH+VV8o7hm2uMde"
    "iVkaAOcEI0S4/+37V4x95jJJ8ZSKS5epIENkY6ON/3pmBaFU/Wrf4FWqEe7yky51wyfthc"
    "MnjcrhkETUe5LZYyo/akEzQpCHYdbzREdeH/ihFTJeU0LQeNugcarza2rdZSrwwfXkBGpp"
    "mKTtAcrDhYe1Bl0N6/LeMyD97Nv/A1u6TnE="
)
