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
        ALTER TABLE "customer" ADD "postal_code" VARCHAR(20) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "disowned" INT NOT NULL DEFAULT 0;
        ALTER TABLE "customer" ADD "language" VARCHAR(20) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "city" VARCHAR(100) NOT NULL DEFAULT '';
        ALTER TABLE "coupon_use" ADD "max_redemptions" INT;
        ALTER TABLE "coupon_use" ADD "max_per_customer" INT;
        ALTER TABLE "coupon_use" ADD "max_periods" INT;
        ALTER TABLE "coupon_use" ADD "customer_id" BIGINT REFERENCES "customer" ("id") ON DELETE RESTRICT;
        ALTER TABLE "invoice" ADD "refunded" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "invoice" ADD "guest_id" BIGINT;
        ALTER TABLE "payment" ADD "disputed" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "payment" ADD "submitted" INT NOT NULL DEFAULT 0;
        ALTER TABLE "payment" ADD "fault" VARCHAR(500);
        ALTER TABLE "payment_method" ADD "refused" INT NOT NULL DEFAULT 0;
        ALTER TABLE "payment_method" ADD "guest_id" BIGINT;
        ALTER TABLE "refund" ADD "external" INT NOT NULL DEFAULT 0;
        ALTER TABLE "subscription" ADD "tax_country" VARCHAR(2);
        ALTER TABLE "subscription" ADD "period_end" TIMESTAMP;
        ALTER TABLE "subscription" ADD "guest_id" BIGINT;
        ALTER TABLE "subscription" ADD "tax_region" VARCHAR(50) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "cycle" VARCHAR(64) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "product" VARCHAR(64) NOT NULL DEFAULT '';
        CREATE INDEX "idx_coupon_use_custome_71b30b" ON "coupon_use" ("customer_id");
        CREATE INDEX "idx_payment_fault_99aa65" ON "payment" ("fault");
        CREATE INDEX "idx_subscriptio_product_a3d521" ON "subscription" ("product");"""


async def downgrade(db: BaseDBAsyncClient) -> str:
    return """
        DROP INDEX IF EXISTS "idx_subscriptio_product_a3d521";
        DROP INDEX IF EXISTS "idx_payment_fault_99aa65";
        DROP INDEX IF EXISTS "idx_coupon_use_custome_71b30b";
        ALTER TABLE "shop_state" DROP COLUMN "currency_digits";
        ALTER TABLE "shop_state" DROP COLUMN "data_version";
        ALTER TABLE "customer" DROP COLUMN "postal_code";
        ALTER TABLE "customer" DROP COLUMN "disowned";
        ALTER TABLE "customer" DROP COLUMN "language";
        ALTER TABLE "customer" DROP COLUMN "city";
        ALTER TABLE "coupon_use" DROP COLUMN "max_redemptions";
        ALTER TABLE "coupon_use" DROP COLUMN "max_per_customer";
        ALTER TABLE "coupon_use" DROP COLUMN "max_periods";
        ALTER TABLE "coupon_use" DROP COLUMN "customer_id";
        ALTER TABLE "invoice" DROP COLUMN "refunded";
        ALTER TABLE "invoice" DROP COLUMN "guest_id";
        ALTER TABLE "payment" DROP COLUMN "disputed";
        ALTER TABLE "payment" DROP COLUMN "submitted";
        ALTER TABLE "payment" DROP COLUMN "fault";
        ALTER TABLE "payment_method" DROP COLUMN "refused";
        ALTER TABLE "payment_method" DROP COLUMN "guest_id";
        ALTER TABLE "refund" DROP COLUMN "external";
        ALTER TABLE "subscription" DROP COLUMN "tax_country";
        ALTER TABLE "subscription" DROP COLUMN "period_end";
        ALTER TABLE "subscription" DROP COLUMN "guest_id";
        ALTER TABLE "subscription" DROP COLUMN "tax_region";
        ALTER TABLE "subscription" DROP COLUMN "cycle";
        ALTER TABLE "subscription" DROP COLUMN "product";
        DROP TABLE IF EXISTS "job_failure";
        DROP TABLE IF EXISTS "trial_use";
        DROP TABLE IF EXISTS "card_removal";
        DROP TABLE IF EXISTS "retired_salt";
        DROP TABLE IF EXISTS "dispute";
        DROP TABLE IF EXISTS "heartbeat";"""


MODELS_STATE = (
    "eJztXetv3Da2/1eI+ZJeYG6Q+JFkFxcXcBK3TZvEhe3cFhsUAq2hZ7TWiKpE2Zndzf9+Sb"
    "0fFC3OSDOUfD40TSQeSvMjdd7n8N+zNV0QN3x+RgLHXs3+jv498/Ca8L/U7szRDPt+cV1c"
    "YPjGjYfiYsxNyAJsM371Frsh4ZcWJLQDx2cO9fhVL3JdcZHafKDjLYtLkef8FRGL0SVhKx"
    "LwG1//5Jcdb0G+kTD7p39n3TrEXVRe1VmIZ8fXLbbx42sfPPZjPFA87cayqRutvWKwv2Er"
    "6uWjHY+Jq0vikQAzIqZnQSReX7xd+juzX5S8aTEkecUSzYLc4shlpZ97YxXXZpb1+eLauj"
    "q/tqyZBkA29QS4/FXD+NcvxSv899HLk9cnb45fnbzhQ+LXzK+8/p48ugAmIYzh+Xw9+x7f"
    "xwwnI2KMC1DvSRCKV2og+26FAzm0JZIavvzF6/hmaKoAzi4UCBe7ah8Qr/E3yyXekolP4+"
    "j0VAHo/51dvvv57PIHPuq/xCMp/wySr+NzeusouSdQL1AWH5UGwunwCaL78sWLDujyUa3o"
    "xveq6PInMpJ82lWEf7m6+CxHuERSQ3nh2Az9B7lO2OAVI0BbAa4AQ8y8DsO/3DKmP3w6+6"
    "MO97uPF29jcGjIlkE8SzzBWw69YNC3dyVuIi7cYPvuAQcLq3GHHtG2sc1b66N1/Qr28DIG"
    "Uvxi8fsykRUtHHbusWAjFWjFXbVQE+Mskg80RrK9dZZPRbj97ejo+Pj10YvjV29OT16/Pn"
    "3zIpdyzVsqcff2w09C4lW28uMiEEs4x3uOIHPWpIU/SxlHSvI8+8u02Mf1h0/nV9dnn36r"
    "8JD3Z9fn4s5RfHVTu/rDqxpfySdBv3+4/hmJf6J/XHw+r7OafNz1P2binXDEqOXRBwsvyp"
    "hkl7NLVZlrMxpoSd2MYIJy9+j0pJNWc6LQak4aWo3NNFXHgmKCGL/qAvGrdoRfNQAOo5t/"
    "ElvCntoRLpEMBfFeJcTwu/iG3NKA6CiPBcVOumOKoymbeR+qY4V73DIi4c/tsOcEgPooFf"
    "Z3NPJYrBg3tPXsllJVt0uDHlPTZ2coiDyPI8/fYn1DAvTg8E0TMbTEfvh3hFFAXVf8LsTw"
    "HQkRV9mR49kBWXNbAIkbcxR5rnNH+NiQ8L3i2eT5rLamAz5mB3Mi/r+GzMjG9yMwDmtRDO"
    "VtUHjQsBtJ4FbZbznJ4ybcGLSgvVlxhjCynwkO2A3BTMbKiptKZraqDHuUnf2+Ih7nEC72"
    "CKK3aBER9ECDO34h5LyGMhTSNecTghEtqMcnoAFa4QXyaHKRUX79OfrgoYBgF8V2aoOZDf"
    "WQHViZeBcdVpaNnxwr68u4ADfIE3CDGMInPyzI2qeMqzSbX4nUS1sboeSYTjHWuiMH9NYu"
    "nCUJtYzyggL4kjZfuuUvQwI/cGQRnnbMa2Tgb+rgb+JsR7yvBsoFBQDcArAhzPgXevMjdt"
    "woIDJGXLqrZML/pByN0sAudjh9QA8rGpJCobwjxA+RmIcvBlcYGXrADgvnXMHkFjJmyGFo"
    "RfmvQpHPtUtEBYuWGt99zi0RCV/FDxb3+IMsZzH7EyJ6ptiCKpGRLlpXJpYOBw7WRUQkH4"
    "LW5i5owN+huccL4Pk7kbCJeyvo+fgpYb5jGlyBJgkCveBwTjBBLnHayU16qnCTnjaTsgLC"
    "go2l71Qo04FrAVwLcm32kq/473wJ4zdraLOlu0ptVuwb66EYeBB3QurL6MqI0uHgSNB2JB"
    "BvEUoZkkp3KRENJUinqp8XyK+4AaahumTDQXMxK+51taL+FePQy3hucVPJckM+zArzcY/6"
    "D65XBFGPxJZ+bL6TexJskB9Qm4Qht+2ZvSJh0zegQWdaSYr5jHvgmhSxbXREYjZ+gqp5F6"
    "HYLhObCYXE5vq1DrYFxQTR7d89YvM97dKl1VpWpdI1JMT7E4EvJqVxxLyldRFaV6BONhn4"
    "e3Oc2FEQxCHYhbOUanWKmqsmKWRybp8/a7vUvuOqFPV9stjC0SKj78HhMp5VAX9Ld9U/rq"
    "S7lHtb8ntKxT8Tbt1L7WYXXH+Ph4tsNOxtEFdGxL15nmXL2QhX6R2u0j9H4jUcEiIcEP6f"
    "vXLuyWKOPKH3I/42hO/YppkwzCOkkcR0ZnFf+HB2CiU+lTjiYCZGaTE0NOEJFy8dH3VQhY"
    "+PWlVhcasqnw7p1zQK2v6tDC5YHPn2bWUMZRLwq8ksBmpHa2kXgWvyrc1cKNFMYuOqtKXz"
    "P67VOmyuLH28+PxTNryu2NaDhPeOvp1cpgKn/AgLKD5hDsi3d8R1W1TK6gClXrmOh1o2H9"
    "t/DO/rLFdXqZ+xz7x6x94IcOeFZQv5YeZsdZX2V6xlV+0kobBASemupLTUxSn6SgkCgFjH"
    "25wxoK4Q5wQAbxd4M7aug3CJZoIgH3exEtuNxIYhIxwrTXg/OR4Nvnipk7hqx2QUUzJi9h"
    "wcCQmLfOuW6CFfodoKfcNcw4cBXwQ3LP19XyUD+LeFP9bnpRnsihSwgmRKXKfflKQaxE18"
    "f6QBcZber2QTw/yBvxL2pNtZElcYGcLfsz2UXS0+vwA/5PZgZWtxAJIYgrhxeX51ffnhHU"
    "f6QPm1hDkBWVxhV9rkoHx7rsywTQZaYTayQ8HYA7lZUXr3LEQEB65DAiSoRSlXiJJ0FBTy"
    "jRQiRim6pQHC6GHluCQt8SIoIDZxREzGxh7/j9krFPmy8rEBnwTdII0WCO2+gXRP6Oj8JZ"
    "IJqvwDtLXDekXG2fgJgnvUqfTmSFF6c9QsvYl5lhV5zHGbMKuTQmqkUIADCSFyBeGaS8sW"
    "5312S6kYxKaMFVs1Qcfqm7TeWyRqJBkZcaJYIq3xWjSHSzIzHA+tHdflRGwViuFCUmd+GS"
    "7r13wvIL4dWVtFec9PUMcV/IAuoqRhZ6cQg1gCx7P+ijD/SBmEHEaiVkDIAUIOU4AYQg4Q"
    "chh5yCGXt10BLpFMEN/+N3FFP9HSOeqUU3K37tnRDalVh8O+JbyjAh5CO0OGNVXIQ1xz8L"
    "imCn4IbE46sDm2opHRxTX3CfDow5qfSBjieJc0U47TW3OV15JG7IZ+s9alsR28lmvsuCiJ"
    "HiaRIuFAFC7DZDqZG7ILCYQYjWbN7b5AP7pxHVvKqxVGaJloct2fTrqEwU7ao2AnzUNBV9"
    "jziCQAJiA+96J1g1tXnSoFuck2v/g12Xtqn47yqgPmL+vxrdLZKK/qmDPqO7bOps4JTMbY"
    "GL8Kfy3meFg3kFAjmyDURy+6htGVcfQGD/HxxqVYwqbbm1yUSOBg4R26W4gWYZGkvUg37l"
    "1Qm7zbZ++JK7LHNlf56x6eh9sBEcBs01CkQgmpI8aljlRkCbcc9Je4oNpLp5gD2LaTWNwR"
    "9AofS78rly51xH86fP+if/Y/t5EXNyhBN5HjcoUvfC6e97+zESsEhuS6vYtCRtctJ5dm9+"
    "bK5kflUY97jDyE7fi00/iIPdHGdBlxJZ7/Y0GCZyFf4Q0JnqOz5DK/ILLWkjZEjEaisSnC"
    "+RzPJN1RB3kC+KPAHwX+qDZ/FBEuXR2AcwKTTZhtDfYhDnKPAbM0205ViIZC+nD7eBCguZ"
    "LjaHmgcoKtAK7bCQaxiUHg9XEYPnBBbK1wuNJiyXXCXuA2jHGcdgL8VAH4qZxxcN3G4ZPK"
    "NBFKXYI9FQMpE9dQv+HUQzHs/Mp+Ffy3FxcfKwr+2w/1Zl9fPr09v/zhZbwMfJDDKrqIKW"
    "fVm7W3h6gFs+nax55ePnFBsj+UZ0PZqXvAGC8W3HBtcVbLMS6RTA7jQY4TE+4B7HIE9Y6G"
    "qJFNDuujbttZsZsbDEOatK3gFvJU7fFD+7LTNn6p2MYvZew4kmeRqdhxTjI5jLs0HW7vOd"
    "xoORyQpWZsvKCYHLan3biwggk37D7sLaM0762z6VeimRzE/XPfe8wsL1rfEK3DSatUAHMn"
    "mLe09+qkYO1pWHuMLyv/eWtfdgqjCvUqIWCugfkyoJGvw01igv0XRe+JmfSflpedBKK5pc"
    "tksKE1NvTCCemDp413mQzw1sAbMsK2WYBRJA1pJFhUbFifr2MUynKM3qbEP/56Sdy2nOMs"
    "dyKe6Es43mPFGpVQ9TQs7PaA07WYpxtMhn4gapw4m1g4LD4ZTJq3prWn4rnOM4/JFOFyvH"
    "sqziPbDagPySxTBcnHG3Eyz44g/ZbMMnGQrDXhP37RD1af4rmmilgY3eST74jXVWmqqcIV"
    "pxPuiNOFmGNKAA2Zqnq2WDveTJKnmtyYq5JUcT6k1zOUdskBfSoJoIOdc3nY9AqTMrWGCP"
    "xDptYeMrUMKQK4pndEylmTG0rOyvIhHc48djdxo4ek//yzEIktgpwQhYxy2+Y5ei+6afB1"
    "SBrQ0wcUkHs+f4hkDW13nw6y+iGrfypCoP+s/oWzJKFWM8mCYnLwDnDQcRT4NGzRYB4vAy"
    "+Rm5wvOvuteM/DF4DzH9/WNqUtxeNm341SxpwtCuGUVvTHHk6pFBV88x0+3RbLXKWEQnuD"
    "Fzl2meg1XSyTDNTtcnwOjHID9KRSWgqqynioEU4H2kMcC1/b4c2V0G56mfsfR7UEbT7cea"
    "3hZfmjrjS8fHd29e7s/flMusd7gLXcfmCSyNY+azm4B2oLkacvyPpClHMbFI0h8lyKru4h"
    "kvdo4ETJUUXJJDLnj3rw466dr7Oscqaok/4T/D1G+nt0S6P2XxM1YkeEub0FDuriH6D6PW"
    "ZYVkBuiTjURmtHS0gn52Pr34Uppg/IQuTWy5Ma2k9raVJOqH9/byaNgMnnG7Nd7VMiXCcF"
    "iFshdqRJTI+hm1EBsGCOG6HlKcxxMB37MR0PfRBFntItSygopXsrcgqy5PJuhuMZigmys2"
    "3jA+0QW2GGQo6RaAC4wiI5YCE7jUKHFPIFDOYsc1W+AByM+HStyIm1UAtrudVdsa7TTQ/u"
    "AQ5aOaSKaBrWT1dHNGwlpqAklmvZZCGGaqmbIshQ1NdtumqLGS7PQpSQi5zROJE0WgtNkP"
    "9VEHLzGWXnTz9HVz7xFiKXNBmOkUeWmDn3BMXPlqmWgz0H9FCDuZdKD4Uj0BtCu+cj0PFa"
    "tBRr4vvJ8WjwxXOSqslq1kpOAkdya+70Eu7aqWCQ6TeCJDBQgA/9YaUV8doLUKUD/MEA6Z"
    "3D9WSASHZ7D+j22gPCRHCrH7iBxt1nyqQxgNLdeQfTzssG9lq5/XUWFwmKiUPCb4q99CcY"
    "UaZw4LnKmQ/Ff8N7PvOvo7N7OSOYoI3af7Qk5zlafKRMBbbq1iq1fhPi4RsQHzBIddypEP"
    "BYUQh43GAfThhGW9UBVgjBOWC0c0AsgfUv6mnJiQoRyIpOssJ149xfmwZa57UnhLIPCY5r"
    "1ziuPT4vdAv4YzpAf0f0IWQydMjEdTySbm9JhrHiPGhOJ0suhv2ts78Z/qYVrUrHg/q/tf"
    "rPKMOSJiAqzDMKQH1r1AOCQ93zizKKCfLwQdqvQKzIqFgRBDOmEMzIsJdEMkrL0h7GKO2C"
    "/Ycwvs5c7Ick9adwdPl9UfjODUObla5CqANCHcYuBYQ6xu2+glAHhDqM4B0Q6jDEkwKhDp"
    "AVEOowzxkJoQ4IdRjFYiDUMaH9DaEOCHU8BdRDhlkk4S/dGvsX1Cbz81nq+7zK3/bw3f1v"
    "aWDR7ES1mqtBdXpyhQ6OT9Y5rjoiWxi+BdVeGsCbIlNHZ/T6WOZ4VgiPjGB/suPFpARHWv"
    "GCfd91iB70TVJYhF0WYSv4AfjdMkRuI/5j9YAvEwHwW+qrUeC7MoVVgXuJBmDfDvZyZF5H"
    "fSrTgQJlsgJVzbPQWeMqJayyyauMGRNtwnW6M5dJJsM+e2vMvIxIyLSTGMtUE2p3vW/tFx"
    "q+mJVECg1HTO14WDvXQ/K5pHQXHrmm/I9L4uKW7qvpCl1kE42LVbUtz3fdviEcrEuypvfY"
    "nckah5Ruz5WdQ8RiBaWRXZpCcpqk8/cDDlFMTBZoRQI+GnvpLW4JoSVflge8iRuDbwhDjK"
    "JbGiyJ5ITy3maFho8GM+85ak/gTZdVHgtq0WMKEpMDQMbkDDF6RyR1RdfkW8sOzwkmAa/K"
    "kjr/47piRDWC+Lkh9fHi80/Z8Hpk37iQz5iWYAzGbEP7PEyhzXsn9CN5y7DsllLqL0qDHh"
    "X4n6hHNumxH3izJl567Idoz8wvxE2bb7B3xwUxvUPiBz5HXzyXhGHamPmBevP0r/SBy3S8"
    "5PuhqQIM+BxQCkaqFCgOAGyXWgMc/Wcw2xxCcj2JtJyUU5qUlgMtuaHi3gDLY5CKe+pzSL"
    "Yp/qkQgk5snE5cXmSugm2xwgUVhO9MXl1omnFYMZWaRdr4V+kA/57iTSmsPYSbfitmGtc6"
    "dI02VXcgdLfvE1uDG8Jk+1ripypt+XY/VekLe9xPdeERlGaLPEe/O2yFsIcS80h4lf5FAi"
    "q8Q9RzNyjE90ScGCaCTk1P1E4zga/JYG4+V/iaoIPMHjrIQJRv+M4AT8F5l4oPk5x3UJM+"
    "dE06uEcPVm5yiCjMiDw5QwRh1iQMuVqtw05KJPvjJrPZXnjJaSen9KnCKX3adErbARFobF"
    "N2UKEEt7TRjksbu+52q1wmhEU2e5FXxL7bZo1LdHuJPxzAiTSJBRbNJ8LopsBBQzLKaKeg"
    "lAxtr+85ZdQwdPefd0MDWVW3sidLQQQNWTQasghWs8bMsTXhrtAB4hqIi8YPgSjVjQJJpy"
    "2VJVmlA86iz1mgY8SBfCdpqrUe8GUiAH474JMfoaMiZgQD8ZfDhXEGcZ1wbXrtMOnOVqsr"
    "ZTqQnxryE5rPHOZgAEIWoRWQe4c8aO71Oulg273BW8a/26G9wqE3/gHTPQ2TpiZkG0J3i9"
    "67Wxw64dCsXT6dfMNPhK9LNbVOOmDeIffQWhdjez2TDpICTWG6cwRJgZAUaFIcB1p/jNzd"
    "ynEgEh93+37OCSYB9x7KSYVvOtR2PpWowPWkYYxDn8l9qyTgCAFL3OSV6NcSP4y5eBnHN2"
    "cSOzG9M1cZiEExBgzDSfKAORiGYBgeWueAajGoFoNqMagWM1xSQrUYVItBtRhUi02gzgSq"
    "xZ7CIkO12LQXGHp6Dh+EuQ3o2koO9NTSs2t0oGxvn+UukLzBLpbq248tQYkQ1mDrNeBGDQ"
    "k8LIn3KmORZTIIRmoEI6ENKbQhfWr4K8KR0IYU2pAagK3BacFX2Fvc0G+XxKaBNNxbHTBX"
    "RX3DZKgVFGMf7Ux6vSIopctOr3smzqjxUDLLHHnkngToIRCFcR5yPEQ9IlqNirNvwhX1+X"
    "D+DC/kj+Fzhs2WpcM8Yofo9B3RCm2kwyEm2hITbQ9EqwJ4LRWYowjabQk4ROogUjdCeA+n"
    "SB4q9eqeeBHhX5AX/3RJBlZ5gFIkB8lQyy7GPiqSuajnnyhfEpRSI8wQ9jZI+G3FCXKxWI"
    "zWqYQMCYp8cdIs/7vk6LqdZ4M0MIM/GZX01Q8gQHRoBMEDkPlDy/w19djKlQCsEPolGpD6"
    "Y5T6V+UOjDI7vNahUWGG10cOmYL9tXQoMxeff4IsNlIWQ0r2HlKy426Tet6GlGCCMrH/dG"
    "xQPIZWPJ5EwntZkJqU9X7juC5/viVglHCRX64uPsv3eIOwbkA5NkP/Qa4TjlERVMAsIKlY"
    "TY1k4Xpe8LxqDokJ6snCkMi6zVKMzool3iLcYo1LZHAer8nrawsR5W6VqFwihDU2eY3xA3"
    "ZYaNFgISs4V3cqr5FCkplGktkqRVQD74wEcNbAGdo0D1uz5Kx9GjBLMx2jStUL0gZ5Rfo3"
    "26E/zuxg6aiML60tsgECrS1eI5tCzWmt4qNLvUd7tUejgxwWSW9LzXOXqlQTLDPtxLEVDL"
    "vZ1+zeCaUgt7KRMslkmrwfvTx5ffLm+NVJzjvyKyqWIWnfjtda/upsvMn+vW05whA1YH5A"
    "F5GtpcKVSIZCuaFc7IkhDBAR2IhBGujmBJPjtv2D65PAoQuLeBLNTe1CqVKCD8VkH8pock"
    "2mdXBKkTSh82EVVPBRmfxRQVvSQ39fyckE2vhXyOB0FugJ2zd7G+B0luIQjn5KXIsDQEa1"
    "1bsCXPnEK/DyN0Cfv3z8eLBSzFJiSlYS+0giaKlytls+qFWq2n28EuT3lWOvUEqCRJ4JWa"
    "CH+CK9RRiVZxY1kkIDmdVWa+tJJLmnXxu5rampwbd2wJLkU6gLMUEczFF7LqrDyFrDhZcN"
    "n4yp0Zv7rrL5NU2JOi0YFCYbFOCLeQqrDM17Dms0VhUlzUWQEEMhVl8mZF3t29HSqddSjW"
    "xJupo6ki0JfX36BNjgvj7vuF53GcuZhgGZ3ZqrjEY71QvNOb9FkZE1zQK1vkJ67ZaYaDKq"
    "mbRSIplgFkD/NYHCepVUVLVX8+QEUMWzSxUPjXy9jV1QQG5ACyMp4I38xZZFUlXK/RRJQZ"
    "vw7vaoId0QLuLCDInycpFVbChUlyyEkld3mKPEgJd5X15mxVE7qjb3ux61Y9hSDKzd+C62"
    "txIDFUIolTVODIAutce2FpAsdFi/r0l+9yciuSFdyIwjpB91VLxNyX789ZK4uMX1U9bNP6"
    "Th+nEK7Abg35tWTgdX+YVHrin/Y3hH+UH5xXB+8t2Nx3gfthmQ2SZtNyJj29HKck/AgJym"
    "GJorDEgzi7cO6BzvX/WF+sNh6w/HUB834u37V4Q95jBJ8ZSKS5epIENka6ON/3pm+YFU/W"
    "rf4FWqCe7y4y6tDY7bexscN5obBCSk7r3MHlP5UQuaCYI8DLNexTpyciaRVsg4oYSg8a5B"
    "41Tn19S6y1Tgg+vJCdTS003bA5SHC8e1Bl0N6/LeMyD97Pv/A6nXPng="
)
