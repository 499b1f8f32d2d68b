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
        ALTER TABLE "shop_state" ADD "data_version" INT NOT NULL DEFAULT 0;
        ALTER TABLE "shop_state" ADD "currency_digits" JSON;
        ALTER TABLE "customer" ADD "disowned" INT NOT NULL DEFAULT 0;
        ALTER TABLE "customer" ADD "postal_code" VARCHAR(20) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "language" VARCHAR(20) NOT NULL DEFAULT '';
        ALTER TABLE "customer" ADD "city" VARCHAR(100) NOT NULL DEFAULT '';
        ALTER TABLE "coupon_use" ADD "customer_id" BIGINT REFERENCES "customer" ("id") ON DELETE RESTRICT;
        ALTER TABLE "coupon_use" ADD "max_per_customer" INT;
        ALTER TABLE "coupon_use" ADD "max_redemptions" INT;
        ALTER TABLE "coupon_use" ADD "max_periods" INT;
        ALTER TABLE "invoice" ADD "refunded" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "invoice" ADD "guest_id" BIGINT;
        ALTER TABLE "payment" ADD "submitted" INT NOT NULL DEFAULT 0;
        ALTER TABLE "payment" ADD "fault" VARCHAR(500);
        ALTER TABLE "payment" ADD "disputed" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "payment_method" ADD "refused" INT NOT NULL DEFAULT 0;
        ALTER TABLE "payment_method" ADD "guest_id" BIGINT;
        ALTER TABLE "refund" ADD "external" INT NOT NULL DEFAULT 0;
        ALTER TABLE "subscription" ADD "period_end" TIMESTAMP;
        ALTER TABLE "subscription" ADD "tax_region" VARCHAR(50) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "product" VARCHAR(64) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "cycle" VARCHAR(64) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "guest_id" BIGINT;
        ALTER TABLE "subscription" ADD "tax_country" VARCHAR(2);
        CREATE INDEX "idx_coupon_use_custome_71b30b" ON "coupon_use" ("customer_id");
        CREATE INDEX "idx_payment_fault_99aa65" ON "payment" ("fault");
        CREATE INDEX "idx_subscriptio_product_a3d521" ON "subscription" ("product");"""


async def downgrade(db: BaseDBAsyncClient) -> str:
    return """
        DROP INDEX IF EXISTS "idx_subscriptio_product_a3d521";
        DROP INDEX IF EXISTS "idx_payment_fault_99aa65";
        DROP INDEX IF EXISTS "idx_coupon_use_custome_71b30b";
        ALTER TABLE "shop_state" DROP COLUMN "data_version";
        ALTER TABLE "shop_state" DROP COLUMN "currency_digits";
        ALTER TABLE "customer" DROP COLUMN "disowned";
        ALTER TABLE "customer" DROP COLUMN "postal_code";
        ALTER TABLE "customer" DROP COLUMN "language";
        ALTER TABLE "customer" DROP COLUMN "city";
        ALTER TABLE "coupon_use" DROP COLUMN "customer_id";
        ALTER TABLE "coupon_use" DROP COLUMN "max_per_customer";
        ALTER TABLE "coupon_use" DROP COLUMN "max_redemptions";
        ALTER TABLE "coupon_use" DROP COLUMN "max_periods";
        ALTER TABLE "invoice" DROP COLUMN "refunded";
        ALTER TABLE "invoice" DROP COLUMN "guest_id";
        ALTER TABLE "payment" DROP COLUMN "submitted";
        ALTER TABLE "payment" DROP COLUMN "fault";
        ALTER TABLE "payment" DROP COLUMN "disputed";
        ALTER TABLE "payment_method" DROP COLUMN "refused";
        ALTER TABLE "payment_method" DROP COLUMN "guest_id";
        ALTER TABLE "refund" DROP COLUMN "external";
        ALTER TABLE "subscription" DROP COLUMN "period_end";
        ALTER TABLE "subscription" DROP COLUMN "tax_region";
        ALTER TABLE "subscription" DROP COLUMN "product";
        ALTER TABLE "subscription" DROP COLUMN "cycle";
        ALTER TABLE "subscription" DROP COLUMN "guest_id";
        ALTER TABLE "subscription" DROP COLUMN "tax_country";
        DROP TABLE IF EXISTS "trial_use";
        DROP TABLE IF EXISTS "job_failure";
        DROP TABLE IF EXISTS "retired_salt";
        DROP TABLE IF EXISTS "card_removal";
        DROP TABLE IF EXISTS "heartbeat";
        DROP TABLE IF EXISTS "dispute";"""


MODELS_STATE = (
    "eJztXetv3Da2/1eI+ZJeYK6R+JF0FxcXcNK09TaJC9u5LTZbCByJntFaQ6oSZWd2N//7Jf"
    "V+ULQ4lmY08vnQNJF4KM2P1Hmfw3/P1swhXnh0TgLXXs3+iv49o3hNxF9qd+Zohn2/uC4v"
    "cLzw4qG4GLMIeYBtLq7eYi8k4pJDQjtwfe4yKq7SyPPkRWaLgS5dFpci6v4ZEYuzJeErEo"
    "gbX/4Ql13qkK8kzP7p31m3LvGcyqu6jnx2fN3iGz++dkH5j/FA+bSFZTMvWtNisL/hK0bz"
    "0S7l8uqSUBJgTuT0PIjk68u3S39n9ouSNy2GJK9YonHILY48Xvq5C6u4NrOsT5c31vX7G8"
    "uaGQBkMyrBFa8axr9+KV/hv49fnb45/f7k9en3Ykj8mvmVN9+SRxfAJIQxPJ9uZt/i+5jj"
    "ZESMcQHqPQlC+UoNZN+tcKCGtkRSw1e8eB3fDE0dwNmFAuFiV+0C4jX+anmELrn8NI7Pzj"
    "SA/t/51bufz6++E6P+Sz6Sic8g+To+pbeOk3sS9QJl+VEZIJwOnyC6r16+7ICuGNWKbnyv"
    "iq54IifJp11F+G/Xl5/UCJdIaig7rs3Rf5Dnhg1ecQBoa8CVYMiZ12H4p1fG9LuP57/X4X"
    "734fJtDA4L+TKIZ4kneCuglwz69q7ETeSFBbbvHnDgWI077Ji1jW3eWh+v61cwxcsYSPmL"
    "5e/LRFbkuPw95cFGKdCKu3qhJsdZJB/4mGSbXVKC7BWmS4L4CnOEKcLO2qVojR1yNKutUo"
    "fhPUvEt+7yuQjFvxwfn5y8OX558vr7s9M3b86+f5lLx+YtnZh8e/GTlJSVT+Bx0YkVHOcH"
    "gSB316SFrysZTkpylP1lWmzn5uLj++ub84+/VnjPD+c37+Wd4/jqpnb1u9c1fpRPgn67uP"
    "kZyX+iv19+el9nUfm4m7/P5DvhiDOLsgcLO2VMssvZpaqstjkLjKR1RjBBeX18dtpJGzrV"
    "aEOnDW3I5oYqZ0ExQYxfd4H4dTvCrxsAh9Hin8RWsKd2hEskQ0G8Uwkx/C5ekFsWEBOls6"
    "B4ks6Z4jiWzbwLlbPCPW45UfDndthzAkD9IBX9dyyiPFaMG1p+dkur4tulQY+q9+coiCgV"
    "yIu3WC9IgB5csWkijpbYD/+KMAqY58nfhTi+I6FQ6glyqR2QtbAhkLwxRxH13DsixoZE7B"
    "VqK8yC4R7zBHMi/r+BzMjG9yMw9mtRDOWl0HjesBcp4NbZbznJ4ybcIWhBO7PiRsLIfiY4"
    "4AuCuYqVFTe1zGxVGfYoO/ttRajgEB6mBLFb5EQEPbDgTlwIBa9hHIVsLfiEZEQOo2ICFq"
    "AVdhBlyUXOxPUjdEFRQLCHYju1wcyGesgTWJl8FxNWlo2fHCvry7gAN8gzcIOMhE9eOGTt"
    "My5Ums0vROndrY3Qcky3GGvdkY5e3nMkhiYe2xUO0YIIDheFxJnHihp6kDdcjh7EPXkZCc"
    "MOYeokN2IytTu4x3mfwB0dd0lCI/dAQQEc0phD3oqXIYEfuKoYVTvmNTLwfHXwfAkGKN/X"
    "AOWCAgBuAXgkYuFvbPEjdr0oICqRULqrFQf/ZAKN0sAuHgH2IBgwC0mh2t4R4odIziMWQ6"
    "iukmW7PJwLVTdh04KJr5j4VSjyhZ6LmGTRSjdAn3MrRMIX+YPlPfEgy3Vmf0BscSxWqU5k"
    "pIvWlYmlw4GDdRERyYdgtLkLGvC8GO7xAnjxTiRs4t4Kej5+Spg/MZGvQJMEgVmYOieYIJ"
    "c46+SwPdM4bM+aaWUB4cHGMndvlOnAyQFODrU2eyVW/DexhPGbNbTZ0l2tNiv3jfVQDHxU"
    "m/1Z6JvinTYIc07WPg9lrElMgjx37SZOiSRe5iCXCk0zRL7AWwadkqc0ddheZnyCMyP16X"
    "Rlg+lwcGMYuzEIdUIlO9RpTiWiocT4VK2DAvmV+GoMFKdsOOhN44r/Xa+Yf80F9CqOX9zU"
    "MvxQDLPCfNyj/P5mRRCjJPYzxM4Dck+CjWDBzCZhiB4wt1ckbHJ1A7qxlfSMn3EPXNMjt4"
    "2JSMzGT9Aw6CIU22ViM7GS2EK7N8G2oJgguv07Z2yxpz22tFrL0nS6hoJ4dyLw5aQ0jpi3"
    "tC5C6wrUySYDf29uGzsKgjgU7bhLpVanqVlrkkJG6/Z5xLbH7DuhSjHfJ84Wbh4VfQ/uns"
    "NZFfD2dFf940rEK7WvJ7+nVfwz4WZYqhgPl1l50kMjlBF5b55nGyfeGFeo9EdIvoZLQoQD"
    "Iv6zV+69TEuhUu9H4m2I2LHq8sb+H6GMY6Yzy/vSh/OkQOZziWIOZmKUFsNAE55wEdfJcQ"
    "dV+OS4VRWWt6ryaZ9+zVFB27+VIQSLq96+rYyhTAJ+NZXFwOxorezCcEO+tpkLJZpJbFyd"
    "tvT+9xu9DpsrSx8uP/2UDa8rtvUQ5b1rbieXqcApf4CFJB+xAOTrO+J5LSpldYBWr1zHQy"
    "1bjO2uVQqrJyAOkkSx4pdoeCiZay7jfGuXsgCJDcIVzuXtplBqhbk6zPyMPedVUvZGLt68"
    "sJwh+208n5JOuyzWsqv2k1BYoAR1V4Ja6g81fb8kAUBs4s3OGFBXiHMCgLcLvBlbN0G4RD"
    "NBkE+6WKHtRmjDUJIyuQnvRymZP9PUCV21kzKKKRlJOw6+hIRHvnVLzJCvUG2F/shcz/sB"
    "XwZPLPN9XyUD+LeFP9bnlfn5mhSzgmRKXKfflKcaxE18fxT2mLukv5BNDPOFeCVMldtZEb"
    "c4MIS/ZXsou1p8fgF+yO3BytYSACQxCnnj6v31zdXFO4H0nrKHCXeF+XyNPWUzifLtuTZ/"
    "OBlohdnIDuVwD2SxYuzuRYgIDjyXBEhSy0K1ECXpLigUGylEnLGkgBk9rFyPpAVsBAXEJq"
    "6M+diYiv+4vUKRryqOG/BJ0HVz1AKh3TeQ7gkTnb9EMkGVf4D2gdishDobP0FwjzsVFh1r"
    "CouOm4VFMc+yIspdrwmzPumkRgrlRZBwolYQboS0bAkOZLe0ikFsylixVRN0rS1KqtlLzn"
    "xJnkhrvJYlQEnmR+za9zxBxFehHC4ldeaXEbJ+LfZC7PZvq5fv+Qn6uIIfMCdKGqN2CjHI"
    "JXCp9WeExUfKIeRwIGoFhBwg5DAFiCHkACGHAw855PK2K8Alkgni2/8mrugnRjpHnXJK7t"
    "YdO7ohdWt/2LeEd3TAQ2hnyLCmDnmIaw4e19TBD4HNSQc2D60o5eDimrsE+ODDmh9JGOJ4"
    "lzRTmtNbc53XkkV8wb5a69LYDl7LNXY9lEQPk0iRdCBKl2EyncoN2YUEQoyjZs3tvkA/Wn"
    "iureTVGiO0TDS57lKnXcJgp+1RsNPmoa0rTClRBMAkxO9ptG5w66pTpSAfs80vf032nsan"
    "0LzugPmrenyrdAbN6zrmnPmubbKpc4IxYzwav4p4Le5SbBpIqJFNEOrjl13D6No4eoOH+H"
    "jjMaxg0+1NNEokcPDzE7pnyBZkkaJ9STfuXVCPebfPfiCezB7bXOevu38ebgdEArNNw5IK"
    "JaSOjC51pCJLhOVgvsQF1U460ezBtp3E4h5AJ/RD6aflsaWJ+E+H7170z/7nNqJxAxS0iF"
    "xPKHzhkXze/84OWCEYSa7buyjkbN1yQmx2b65trlQe9bjHiCJsxz2t46MMZZvUZSSUePEP"
    "hwQvQrHCGxIcofPksrggs9aSNkecRbJxKsL5HC8UBfKDPAH8UeCPAn9Umz+KSJeuCcA5wZ"
    "hNmG0N9rMuzhExqt1cP2u4R2LALMO2VhWioZDe3z4eBGih5LhGHqicYCuA63bCiNjEIPD6"
    "OAwfhCC2VjhcGbHkOmEvcI+McZx1AvxMA/iZmnEI3cYVk6o0EcY8gqmOgZSJa6gvBPVQDD"
    "u/slsF/+3l5YeKgv/2ot5M7PPHt++vvnsVL4MY5PKKLlJgH//fYI9n46coFIeoBbPZ2sfU"
    "LJ+4INkdyrOh7NQdYIwdRxiuLc5qNcYlkslhPMhhadI9gD2BoNnREzWyyWF93G07a3Zzg2"
    "Eok7Y13EKdqn340L7qtI1fabbxKxU7jtRZZDp2nJNMDuMuTY3bexo3WhoHZGkYGy8oJoft"
    "WTcurGHCDbsP02WU5r11Nv1KNJODuH/ue4+5RaP1ghgdvVqlApg7wbylvVcnBWvPwNrjYl"
    "nFz1v7qlMedahXCQFzA8yXAYt8E24SE+y+KHpHzKT/tLzspBHDLV0mgw1tsKEdN2QP1Bjv"
    "MhngbYA3ZIRtswAHkTRkkGBRsWF9sY5RqMoxepsS//jLFfHaco6z3Il4os/h4R5b1qiEqq"
    "dhYa8HnG7kPN1gGukHosdJsAnH5fHJY8q8NaM9Fc/1PvOYTBEul94zed7Z04C6SGaZKkg+"
    "3siTf54I0q/JLBMHyVoT8eOdfrD6GM81VcTCaJFP/kS8rktTTRWuOJ3wiThdyjmmBNCQqa"
    "rnztqlM0WeanJjrktSxfmQLjXNRLobZe/DkOPbW2UNs2JIzzmizyVBdLBzNvebfjGmTK4h"
    "EgMgk2sHmVwjKRK4YXdEyXmTG1rOy/MhHTivMCfD+ARkTNH5rxcoJk56RchUNOIgz6V3Ko"
    "bckfIf9B/0knqbuN9E0gb/RYjkTkRumJ6rd4R+kE09xNRJH3z2gAJyL+YLUXvXW6gGgGqA"
    "gxQO/VcDOO6ShEZNKAuKycE7wAHMUeCzsEWzebx8vEQ+5jzT2a/Fe+6/cFz8+LZ2K22pIY"
    "tdN1g55CxTCMO0on/oYZhKMcJX3xXTbbHMVUoo0B/xIseuFrNmjWWSgbpkHp5jo9w4Pamw"
    "VoKqMx5qhNOBdh/H1dd2eHMljJtl5n7Lg1qCNt/vvNYos/xRVxplvju/fnf+w/uZco/3AG"
    "u5bcEkka191mpw99ROIk97UPWTKOdEaBpK5DkY3dxGl5TkvR0EUXLEUTJJ01P02ODHXTtf"
    "ZlnFTVFf/Qf4e0bp7zEtqdp9LdUBOyLG25Ngr67/AarmY4ZlBeSWyMNwjHa0gnRyPrb+XZ"
    "hy+oA4MidfnQzRfspLk3JCff97M2kkTL7YmO1qnxbhOilA3Aqxq0x+egzdjAqABXN8FFqe"
    "xhwH07Ef03HfB1jkqeCqRINSmrgm1yBLSu9mOJ6jmCA7Ezc+CA/xFeYoFBjJxoErLJMDHF"
    "XCgQkp5AuMmLPMdfkCcKDi87UiJ9Z6LazlZHfFuk43PbgHOKBlnyri2LB+vjriyFZiCkpi"
    "uQZOFWKolshpggxFXd6mq7aY4fIiRAm5zBmNE0mjtdQExV8loTCfUXZu9RG69gl1ZC5pMh"
    "wjSpaYu/cExc9WqZaDPQf00BFzL50eCkenN4R2z0en47VsRdbE96NLWfCZukm1ZTVrJSeB"
    "o7wNd3oJd+NUMMj0O4AkMFCA9/1hpZX0xgtQpQP8wQDpncP1ZIAodnsP6PbaO2KM4FY/8B"
    "Ead58YV8YASnfnHUw7mg3sYNkJdCPZ4CFx4XMsa/3kT4q9+XEVoZf4+ilK4VPZbVvOorDK"
    "vsziUkR5NyTiptyxf4CpNhY+P9eFDKDEcHj/av51dHZiZwQTtIT7j8nkPMeIj5SpwCLeWn"
    "E3b5E8fHvkPYbCTjqVG55oyg1PGuzDDcNoq2rDCiG4IEbtgpBLYP2LUSM5USECWdFJVnhe"
    "nGFss8DoNPmEUPUhwWHyBofJx6eZbgF/TAfoPxF9CMwMHZjxXErS7a3IY9acVi3oVCnMsL"
    "9N9jfHX41iYul4UP+3Vv8541jRakSHeUYBqG+NekBwaHq6UkYxQR4+SJMXiEiNKiIFIZMp"
    "hEwy7BXxktKytAdLSrugS6Bk4UocH1y+yhLSwjQjDa2F1bxJQh+y9sGWMQ/OZDoapg5ayp"
    "qI24Ctsx6KtdhJfxNvGU75MvOwH5LUtyNWWtyXpf7CSLV56SqEXSDsMtqlgLDLYbvSIOwC"
    "YZdR8A4Iu4zEqwNhF5AVEHYZn2MUwi4QdhkVi4Gwy4T2N4RdIOzyHFAPOeaRgr90O8qgoB"
    "4zP5+lftjr/G33f57BLQsslp09V3M16M6ZrtDBQdMmB3tHZAvDt6DaScv7scjUgzN6faxy"
    "PGuER0awO9nxclKCI63xwb7vucQM+iYpLMJTFmEr+AH4p2Wr3Ebix5oBXyYC4LfUV6PA91"
    "QKqwb3Eg3Avh3s5ci8ifpUpgMFaswKVDXPwmSNq5SwymNeZcy5bIxu0o+6TDIZ9tlbK+pl"
    "REJunFBZpppQg+9da7/Q4mZcCa3QYmWsPR5rJ5koPpeU7pKSGyb+uCIebuk3m67QZTbRYb"
    "GqtuX5ZtopRYB1RdbsHnszVauU0u25tleKXKygNLJLG0xBk6TjPuAQxcTEQSsSkHmckRvf"
    "EpYQWoplecCbOGt3Q7hM2r1lwZIoE4B7mhVaXI6Yec9RewJvuqzqWFCLHlOQjDkANJqcIc"
    "7uiKLG6YZ8bdnhOcEk4NVZUu9/v6kYUY0gfm5Ifbj89FM2vB7ZH13I55CW4BCM2Yb2uZ+i"
    "nx/c0I/UTdKyW1qp75QGPSrwP8blN8lBJ3hT6m+2IvJC3KZ6gemdEMTsLu53doQ+U4+EYd"
    "qK+oHRefpX9iBkOl6K/dBUAQZ8DigFB6oUaI48bJdaAxx2OGK2OYTkehZpOSmnHFNaDjQh"
    "h+r/EVgeg1T/M19Ask3xT4UQdOLR6cTlRRYq2BYrXFBB+G7MqwsNPPYrplKzyBj/Kh3g31"
    "O8KYW1h3DTr8VMh7UOXaNN1R0I/fz7xHbEzWmyfa3wU5W2fLufqvSFPe6nuqQEpdkiMiYk"
    "2+8nrWOO0G+yrQymKDGWpI/pXySIO8gw6m1QiO+JPDFNhqCafqke5wU/1Ig5/Vzjh4LuMj"
    "voLgMRwOG7BjwHx14qWsbk2IN69aHr1cF1urdSlH1EaA7IyzNEgGZNwlCo3CbspESyO24y"
    "m+2El5x1clifaRzWZ02HtR0QicY2JQkVSnBZj9qpaWPP226Vy4SwyONe5BWx77ZZ4xLdTm"
    "ITe3AwTWKBZWOKMFoUOBhIRhXtFJSSoe31HaeTjgzd3efksEBV8a3t11IQQbMWg2YtktWs"
    "MXdtQ7grdIC4AeKyKUQgy3ijQNGFS2dJVumAs5hzFugmsSffSZqGbQZ8mQiA3w745EeYqI"
    "gZwUD8ZX9hnEFcJ0KbXrtcubP16kqZDuSngfyExjT7OTSAECe0AnLvkgfDvV4nHWy7N3jL"
    "4e92aL2w742/x1TQkUnTMWQiQueL3jtf7DsZcVy7fDq5iB+JWJdqap1ywLxDXqK1LsZ26Z"
    "uRbrwXIUr8cki2seBMVrcqO2I8Nh7SCUfMrucI0gkhnXBMESBoKHLgjlqBA1F4x9v3c04w"
    "Cbh3UKQqvdqhsduqRAVOKwMzHrpX7lolARcK2PBjXol+bfj9GJpXcWR0prAw0ztznWkZFG"
    "O27szkCoNR/iPukdQwLDtTgXk5Yk4yB/MSzMt9ay5QrQbValCtBtVqI5eUUK0G1WpQrQbV"
    "ahOoc4FqteewyFCtNu0Fhn6jw4dybgO2tpLDRo307BodKNvbZ9lLJBfYw0p9+7ElKBHCGm"
    "y9BsKoIQHFiqixNqJZJoOQpkFIE1qkQovU54a/JqgJLVKhReoIsB1xWvI1ps6Cfb0iNguU"
    "QePqgLkudhwmQ62gGPtoDPlmRVBKl52s90Ken0NRMsscUXJPAvQQyMI8ilyKGCUyfCzP5Q"
    "lXzBfDxTNoKB4j5gybAedhHvGE6PQdMQptpMMhJtoSE20PROsCeC0VoAcRtNsScIjUQaTu"
    "AOHdnyK5rwSue0IjIr4gGv90RR5XeYBWJAfJUMsuxj4qkoWoF5+oWBKUUiPMEaYbJP22Mk"
    "0rFovROpWQIUGRH3cmXxHFsXpPng3SwEb8yeikr3kAAaJDBxA8AJk/tMxfM8pXngJgjdAv"
    "0YDUP0Spf13uAKmyw2sdIjVmeH2kWW1wEFEqxbUfBUJrCEmSqh3kYtwPmBPZ/JGKYZNZHp"
    "fwX0rHUgsh/QdI/FFKfEj83kHid1yLb+bTSAkmKHn7T/oG9WZo9eZZpNWXxfWYcusXrueJ"
    "51sSRgUX+dv15Sf1Hm8Q1s001+boP8hzw0NUNzUwS0gqtlkjJbmefTyvGl1ygnpKMqTLbr"
    "MUB2crE+qEW6xxiQxOJB7z+tpSRHlbpUOXCGGNx7zG+AG7PLRY4KiK4/X92GukkMpmkMq2"
    "ShE1wDsjAZwNcIZm1MNWRrlrnwXcMkz6qFL1gvSIvCL9m+3Qy2e2t6RXLpbWljkHgdEWr5"
    "FNobK1VlfSpaqkvaak0e0Oy9S6peHpUlWqCRazduLYGobd7MF274ZKkFvZSJlkMq3sj1+d"
    "vjn9/uT1ac478is6lqFoUo/XRv7qbPyY/XvbcoQhKs3SUJpRzKUgGQrlhnKxI4YwQERgIw"
    "cZoJsTTI7b9g+uTwKXORahCs1N70KpUoIPZcw+lIPJaJnW8TBF0oTJh1VQwUc15o8KWqju"
    "+/tKzl8wxr9CBmfQQP/avtnbAGfQFEeN9FNIWxxzclBbvSvAlU+8Aq94A/Tp84cPeyv4LC"
    "WmZIW3j6Sblupzu2WdWqXa4MezT39bufYKpSRI5pnIo2bii3HSaHlmWYkpNZBZbbW2nkSR"
    "e/qlkUGbmhpiawc8ST6F6pMxiIM5as9FdTlZG7jwsuGTMTV6c99VNr+hKVGnBYNizAYF+G"
    "KewypDi6D9Go1VRclwERTEUO7VlwlZV/ueaOnUK7YObEm6mjqKLQndg/oEeMTdg94Jve4q"
    "ljMNAzK7NdcZjXaqF3YpUUzPIJUkqtrD+u2e2wZoMrWmWbjWV6iv3UKTLU4Nk1lKJBPMDu"
    "i/VlBatYpKq/Yqn5wAqnueUt3DIt9sYxcUkDPQwkgKeCPf2bJ4qkq5m+IpaFLe3U4dSS+G"
    "y7hgQ6HUXGaVHBqVJgut5FUfXTzgsicSWkQbEiAc3gk95pYFslGSbEQYt9VnET9CFzxE6/"
    "j4PDcUt5Ar/p1qhyqPeD+TQv+lEVuzOv1Kc9iQrtH/Uw8bGtlSDKxh+R62txJFFUIo4x2d"
    "KAJ9boctNyCRab8+6THFBJ6J5IZUpnEcxf2os+RtSvbjL1fEwy3up7J9cJGmEhymwG4A/q"
    "1paXVw419ScsPEH8M78ffKL4bz4T/dgI33YZsRm23SdkM2tl+tLC/mcSP2UlqVjN66y0g6"
    "4tMSozj7iqJ4sqaN2pEGTNARC7K5xgQdZ2naHl38/SvPUF05bHXlIVT/HfD2/TPClLtcUR"
    "qm49JlKsh/2drsE7+eW36gVODaN3iVaoK7/KRL44aT9s4NJ43WDQEJmXevsuh0ntiCZoIg"
    "D8OsV7GWnZzrZBT4Tigh9P3U0HdqNRhq3WUq8OL15EZq6Vhn7EPKg56HtQZdTfPy3htBct"
    "23/wfV49M2"
)
