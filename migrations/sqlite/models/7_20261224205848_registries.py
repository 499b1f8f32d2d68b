from tortoise import BaseDBAsyncClient

RUN_IN_TRANSACTION = True


async def upgrade(db: BaseDBAsyncClient) -> str:
    return """
        BEGIN;
        CREATE TABLE IF NOT EXISTS "poll_queue" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "due_at" TIMESTAMP,
    "leased_until" TIMESTAMP,
    "calls" INT NOT NULL,
    "tries" INT NOT NULL,
    "error" VARCHAR(500) NOT NULL,
    "awaits_staff" INT NOT NULL,
    "registrar" VARCHAR(64) NOT NULL UNIQUE
) /* A registrar's queue of messages, and when it is next read. */;
CREATE INDEX IF NOT EXISTS "idx_poll_queue_tries_a6f064" ON "poll_queue" ("tries");
CREATE INDEX IF NOT EXISTS "idx_poll_queue_awaits__e30618" ON "poll_queue" ("awaits_staff");
CREATE INDEX IF NOT EXISTS "idx_poll_queue_due_at_453216" ON "poll_queue" ("due_at", "id");
        CREATE TABLE IF NOT EXISTS "registrar_message" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "registrar" VARCHAR(64) NOT NULL,
    "fingerprint" VARCHAR(64) NOT NULL UNIQUE,
    "name" VARCHAR(253) NOT NULL,
    "text" TEXT NOT NULL,
    "details" TEXT NOT NULL,
    "queued_at" TIMESTAMP NOT NULL,
    "stored_at" TIMESTAMP NOT NULL,
    "domain_id" BIGINT REFERENCES "domain" ("id") ON DELETE RESTRICT
) /* A message from a registrar's poll queue. */;
CREATE INDEX IF NOT EXISTS "idx_registrar_m_stored__c9f24c" ON "registrar_message" ("stored_at");
CREATE INDEX IF NOT EXISTS "idx_registrar_m_domain__f44eee" ON "registrar_message" ("domain_id");
        ALTER TABLE "domain" ADD "deleted_at" TIMESTAMP;
        ALTER TABLE "domain" ADD "transfer_away_at" TIMESTAMP;
        ALTER TABLE "domain" ADD "rejects_transfer" INT NOT NULL DEFAULT 0;
        ALTER TABLE "domain" ADD "refusal_reason" VARCHAR(500) NOT NULL DEFAULT '';
        ALTER TABLE "domain" ADD "dnssec_warning_until" TIMESTAMP;
        ALTER TABLE "domain" ADD "refused" VARCHAR(64) NOT NULL DEFAULT '';
        ALTER TABLE "domain" ADD "has_news" INT NOT NULL DEFAULT 0;
        ALTER TABLE "domain_term" ADD "awaits_approval" INT NOT NULL DEFAULT 0;
        ALTER TABLE "domain_term" ADD "restore_reported_at" TIMESTAMP;
        ALTER TABLE "domain_term" ADD "restore_requested_at" TIMESTAMP;
        ALTER TABLE "domain_term" ADD "quoted_cost" VARCHAR(64) NOT NULL DEFAULT '';
        ALTER TABLE "sandbox_domain" ADD "dns_records" JSON;"""


async def downgrade(db: BaseDBAsyncClient) -> str:
    return """
        ALTER TABLE "domain" DROP COLUMN "deleted_at";
        ALTER TABLE "domain" DROP COLUMN "transfer_away_at";
        ALTER TABLE "domain" DROP COLUMN "rejects_transfer";
        ALTER TABLE "domain" DROP COLUMN "refusal_reason";
        ALTER TABLE "domain" DROP COLUMN "dnssec_warning_until";
        ALTER TABLE "domain" DROP COLUMN "refused";
        ALTER TABLE "domain" DROP COLUMN "has_news";
        ALTER TABLE "domain_term" DROP COLUMN "awaits_approval";
        ALTER TABLE "domain_term" DROP COLUMN "restore_reported_at";
        ALTER TABLE "domain_term" DROP COLUMN "restore_requested_at";
        ALTER TABLE "domain_term" DROP COLUMN "quoted_cost";
        ALTER TABLE "sandbox_domain" DROP COLUMN "dns_records";
        DROP TABLE IF EXISTS "poll_queue";
        DROP TABLE IF EXISTS "registrar_message";"""


MODELS_STATE = (
    "eJztfe1z47bV77+C8Zf0zujuJN51kqdz587sbjapm911ru007ZNmOBAJS6wpQiFIy+rT/O"
    "8XAN9JkCIoUgLp86HpmsQBqR/Ag/N+/udiQx3isVdvSeDa64s/o/+58PGG8H9U7izQBd5u"
    "8+viQoiXnhyK8zFLFgbYDvnVB+wxwi85hNmBuw1d6vOrfuR54iK1+UDXX+WXIt/9PSJWSF"
    "ckXJOA3/j1N37Z9R3yTFj65/bRenCJ55Re1XXEs+V1K9xv5bVrP/xeDhRPW1o29aKNnw/e"
    "7sM19bPRrh+KqyvikwCHREwfBpF4ffF2ye9Mf1H8pvmQ+BULNA55wJEXFn7u0sqvXVjW55"
    "t76+7DvWVdaABkU1+Ay1+VyV+/Eq/wvy+/evPNm29ff/3mWz5EvmZ25Zs/4kfnwMSEEp7P"
    "9xd/yPs4xPEIiXEO6hMJmHilGrLv1zhQQ1sgqeDLX7yKb4pmG8DphRzhfFedAuINfrY84q"
    "9C8WlcXl21APq3t7fv//L29k981P8Sj6T8M4i/js/Jrcv4nkA9R1l8VBoIJ8NniO5XX37Z"
    "AV0+qhFdea+MLn9iSOJPu4zwX+9uPqsRLpBUUHZcO0T/QZ7LarxiAmi3gCvAEDNvGPvdK2"
    "L6p09v/16F+/3Hm3cSHMrCVSBnkRO849ALBv3wWOAm4sIS2487HDhW7Q69pE1j67c2l5vq"
    "FezjlQRS/GLx+9IjK3Lc8IMfBnvlgZbfbT/UxDiLZAMPnWwXNz5B9hr7K4LCNQ4R9hF2Nq"
    "6PNtghry4qq9Rh+MAn4jt39VIOxf+6vHz9+pvLL19//e3Vm2++ufr2y+x0rN9qOybfXf8g"
    "TsrSJ3D46MQKjvMdRzB0N6SBrysZTkLyKv3HvNjO/fWnD3f3bz/9VOI93729/yDuXMqr+8"
    "rVP31d4UfZJOiX6/u/IPEn+u+bzx+qLCobd//fF+KdcBRSy6c7CztFTNLL6aXyWW2HNNA6"
    "rVOCGZ7Xl1dvOklDb1qkoTc1acgONUXOnGKGGH/dBeKvmxH+ugYwi5b/IraCPTUjXCAZC+"
    "KTnhDj7+IleaAB0RE6c4qjZM4ER1M28ylEzhL3eAiJgj83w54RAOqTFPTf08gPpWBck/LT"
    "W60ivl0YdFC8f4uCyPc58vwtNksSoJ3LN00UohXesj8jjALqeeJ3oRA/EsaFeoJc3w7Ihu"
    "sQSNxYoMj33EfCxzLC94pvK9SC8R5zhDoh/1/jzEjHD3NgnFejGMtK0WJ5w16kgLtNf8tI"
    "DqtwU5CCTqbFGcLI/kJwEC4JDlWsLL/ZyszWpWEH2dkva+JzDuFhnyD6gJyIoB0NHvkFxn"
    "kNDRGjG84nBCNyqM8noAFaYwf5NL4YUn79Fbr2UUCwh6SeWmNmYz3kCFYm3kWHlaXjZ8fK"
    "hlIuwAzyAswghvDJa4dstjTkIs3+R6K07lZGtHJMNx9rPZKOVt63iA+NLbZrzNCScA4XMe"
    "IspKCGduKGG6IdvycuI67YIew78Q1JpjYHDzjvEdzRcVeEaZkHcgrgkNoc8oG/DAm2gavy"
    "UTVjXiEDy1cHyxdngOJ9NVDOKQDgBoANORb+SpffY9eLAqI6Egp3W4+Df1GORmFgF4sA3X"
    "EGTBnJRdtHQrYMiXn4YnDRVbBsN2QLLurGbJoz8TXlvwpFWy7nIipYtNIMMOTciiPhV/GD"
    "xT3+IMt1Ln4D36IpWmnbkZEsWlcmlgwHDtbliIg/BK3NndOA5UVzj+fA83cirI57I+jZ+D"
    "lhfmQgX44mCQI9N3VGMEMucdXJYHvVYrC9qoeVBSQM9pa+eaNIB0YOMHKopdlbvuK/8CWU"
    "b1aTZgt3W6VZsW+sXT7woDT7Fy5v8nfaIxyGZLMNmfA18UmQ527c2CgR+8sc5Ppc0mRoy/"
    "EWTqf4KXUZdpAZjzBmJDadrmwwGQ5mDG0zBvEdpmSHbZJTgWisY3yu2kGO/Jp/NRqCUzoc"
    "5Caz/H93a7q9Czn0Ko6f32xl+IwPs1g27iC/v18TRH0i7QzSeECeSLDnLJjahDG0w6G9Jq"
    "zO1TXoTEvpMZ9xj5zTI7aNzpGYjp+hYtDlUGw+E+uBlcTm0r0OtjnFDNEd3jhDfDvYbzkc"
    "VhPU9+S5UdSo0/YCfTqhfvcf/n5f0rVqoX6ZvvXx5vMP6fBq/F8lnYrzFY+urMbUwDZ5T0"
    "F8OjHky1lJfZK/Ny5C4wpUyWYD/2CmMzsKAhkO4LgrpWTdkjdYJ4Wo4v6x3LZH7UcuztLt"
    "lrNtfVObin4Ak9t0VmUSFreSBBXihwfLJ/EpTX2ufjUkXL2j1CPYbxCrWqapbIAln2csjp"
    "ddOe2qv7u5+Vha8HfX1XP950/vPtz+6Su50nyQGxYOGUPUYZmde6u2f2b3Fq2R/YmwoZm+"
    "K4eLSFVhteTbR9xbZBH4sYXS5WruKyRewyUM4YDw/9lr90mEavlCF0b8bQjfTeqU3+Efof"
    "TtJzOL+8KueZRz/6V49kdTuwuLoaEdzjix8fVlB/Xw9WWjeihuleWFc9r6jYJ2eM2bH/Su"
    "evs2MoYiCdiaVRoctaONsjJJsxWjSDOLjXtq80VAnlx9u0WRChxVOiYLQ6TJ6w1eKR0r8Y"
    "1WOdLNhhyOBvWRHJ04RRLhTTxSRGrG/0IP1PPojqGHgG6ksJeUG5IhnG6YSHdxWRiF72Wk"
    "Z0Bm6BCBRp3ijFrCjA552RuLWb1zfRzsG+wgjeWslvswDqKbz6nxLjEuZacGR/fd9ee3t/"
    "9QHxvvFMaod/+4//DWHOb1CXM0nt8Tz2vQh8sDWpnZRg61bD62u0rMQhoQBwkiqbXG6imK"
    "51qIwJ2N69MA8e0RKjhWvymUKm2my9NtKltmac/2XnxQi9wMC+Hs5sgBbUwtX8uuJ0hMYY"
    "EG112Daygo0FLIUxAAxBoQZwyoK8QZAcDbBd6UresgXKCZIcivu5jQmi1oNSuPOJPr8H4S"
    "J/PPfuLRLBt5Uoo5WXhO7MlnJIy21gPRQ75E1Qt9w/yY5wFfeOIt/X1fJgP4+8Iv5Xllwl"
    "1LzHhOMieuM2wMcwXiOr7fc33MXfk/kthocM1fCfvK7axwuk4M4T/SPZRezT+/AO8yfbC0"
    "tTgAsYNV3Lj9cHd/e/2eI32mdCASulx9vsOesjpU8faiNSEoHmixdGSH/PYdWa4pffyCIY"
    "IDzyUBEtSxrTEOpUSMbySGQkrjiiRot3Y9kmSkExQQm7jS3Ih9/r/QXqNoq8p2H/FJUEbb"
    "6AOh2TaQ7Akdmb9AMkORf4R6wFivJko6fobgXnbKFL5syRS+rGcKS55lRX7oenWY2yMYK6"
    "SQL2xc9KIhLoJ7flo2OAfSW62CgVRlLKnVBF2ThePyNAVjviCPT2u8ETm9cdiaNO17HicK"
    "10wMFyd1apfhZ/2G7wVp9m8qgDPwE9r9CtuAOlFc6byTi0Esgetbv0eYf6QhuBwmIlaAyw"
    "FcDnOAGFwO4HKYuMshO2+7AlwgmSG+w2/iknyiJXNUKedkbj2xoRviTs+HfYN7pw14cO2M"
    "6dZsQx78mqP7NdvgB8fmrB2bU8uom5xf85QAT96t+Ykw1pCXkd5atFktaRQu6bO1KYztYL"
    "XcYNdDsfcw9hQJA6IwGcbTqcyQXUjAxWg0a262BW6jpefaSl7dooQWiWaXyPKmixvsTbMX"
    "7E29C/sa+z5ROMAExB/8aFPj1mWjSk5uss4vfk36ntpt5b7ugPlXVf9Woanc11XMQ7p1bZ"
    "1NnRGYjLExdhX+WqHrY11HQoVshlBfftnVjd7qR6/xkC3eexQr2HRzRaYCyVGVmEwDvAXe"
    "UUoxiZqikaIWVjfunVObvNsvviOeiB7b32Wve34ebgdEANOn+lWJEkJHjAsdKZ0lXHPQX+"
    "Kc6iRlzc6g285icSfQ2mQqxRk9utI5/pPhpz/6L/7PQ+TL6k1oGbkeF/jYK/G8/3sxYYHA"
    "kFi39xEL6aah5Xt6b9FaGa44qktRD2zLJhWyN7Goe76KuBDP/3BI8AXjK7wnwSv0Nr7ML4"
    "iotbjCRkgjUQkd4WyOL9QlPYZ/AtijwB4F9qgmexQRJl0dgDMCk1WYvgr7VRfjCB/VrK5f"
    "1Yu1C8AszZp8JaKxkD7fPh4FaC7kuFoWqIxgkPr3BrGJUeDdYsZ2/CC21pittVhylXAO7Q"
    "aqgF91AvyqBfArNePgso3LJ1VJIm2ln+vEUPD5QMHnIvbnLeVm1t4eIxfMppst9vXiiXOS"
    "06F8MZaeegKMseNwxbXBWK3GuEAyO4xH6X4qzAPY4wjq9ZKqkM0O68tu27llN9cYhjJou4"
    "VbqEO1pw/tV5228Vct2/grFTuO1FFkbew4I5kdxl0qsjcXZK/VYw/IStM3nlPMDtuhasMW"
    "9D7sr6Ik7q2z6legmR3Ew3PfJxxafrRZEq1e6mUqgLkTzD31vSopaHsa2p4AL/LtNbEfew"
    "Ffoh0N+Zo9afrAu/4TFQUXAvJARLKoFg9XEs+Qy4ygGob8CfyHbbaqCuptu71MCExGY6+v"
    "Ahptdfa3JDh9FYAT7evh41DTvmCaW7pIBhtaY0M7LqM7XxvvIhngrYE3hED2WYDJRcm5zO"
    "LQM+3vqkQHH9Zw3T1LZrItRzViqjDGdwnx9z/eEq8prSENz5IT/cym22a3lmxZjfTE3gA4"
    "3Yt5usFkKEtqxylRYY5E6TqeZa4gbfFetPo7EqSf4llmDpK1IfzHO8Ng9UnONVfEWLTMJj"
    "8Sr7vCVHOFS4bgHonTjZhjTgCdIrz7M5VyS2OIt7y/6BLmzUXOsGN1gF9ET0XZPh6t8RNB"
    "gtJBeCn6cmOUTliMxOaD9wzRuBxAMTx7tyby4h79i7p+Peh73EdB9PdEo7/1tVzQbieg3f"
    "Kba6rlRcwp5hhcN0akbkietZppp+NngW/bxzJGI+3scNU9LiqEM6p0dY522vUFqa+Gdkms"
    "YhbdtFaia0msyiY0qirW33D4XrjVVcJvdq9V8BW+eTsb1qnF7+9CnBTpqiFFf7v+cLdAOz"
    "dcy9bh2Gc7IYheh8hlUvbcBpQ+JB14ApGFyIjoJR6siLr575CTg2BrMHtqE2xNjqU6Y8rS"
    "4MFUAZGfmx7MJaJZyEOnaOzzEori8BPns/z+jKqKwx/H316a3XowlQby2cWajLLrzU8Rm3"
    "JiDSQvjY9xoV5sV4wLJIBxF4yTwOA+QTslSjBrGm3WDIgoLa2/yEU6qF1m2AIbUufprbNx"
    "/QuFESS+sWizgOBsSJeC4ERIgKJxoHTHKQuAK4YMbIl4KWaII2vBNRsYziuYmlQGZQyxH8"
    "qgnLgMSkC9hu182LaQ0p5QVhWx7YGmwHpxm7zneSwKhpxzd4T/Vud7fkhRZU3D0v3WU4/J"
    "kdZDPrRTccOIH19+6No4FEb37XYh+u3yr/aR7LN6hAGfWtRGRqJ2w0L25OWU4pSVfTGy4o"
    "Pq4oaDPwG8ABP1AkBxwxMUN3zkP6vv0ZHSGm2Ujpnhj8mrnt8ezX9/U28T9Y7OCGZnTRpF"
    "+FRWkWwO7JlTB+mTx/UExBFnNVbs52bEy1Qz2NSnhn1NmVYT5HT8DKA+QWSgFBxVPsLWQL"
    "WcaDaF+E/cBRNSd3sxmCkYictOS9EpXMuoWSQZqcvs9GybhkTXGgnteYNrM3/CkZG1meti"
    "UkvQNaq2+FGXQmrfv717//a7DxfKPT4ArBoBy9NEti1eOQP3PObLe/pIlG66+MaizWAZZk"
    "M6uOkYYYz/sRC2wLc/XSNJHHflFUW/iYM8139Uee86Uv7T/6d/43t7GYbMCBdBRIKdcFuI"
    "2GS+AFzJeYW+E8DzqeUokX0XkCc+H0MumCaNZ/ELME2e1zTpuCuip+nmFLODd/haYNso4M"
    "J9b79hgdxk49nFT/l7gvHXJOPNGMbfsznCTxNzcGYnOJhrdAT1WZhryPPW5dP1WOYyJQRu"
    "GrzIYJMDm9wMFDawyYFNzlBkDbbJ5XU2VQW0ikU4W6pnZUU/uxnoRKJ/2q+YE8kAPhRPoq"
    "4K0Db4sBHt14u0i1TeM/Q3sKwZaVnTbRN2+v5gEzb5mNtn96wR+SNEkUiG1a9nh4J0dtbM"
    "4Y3FYnoRWLZpKlbayL8VlCOJ3afd5AOrNAKmLd+YzWJfK8JVUoC4EWJXWZz4ELopFQAL6r"
    "gRUl6LOg6q4zzKz2W9B1QhHYW+BC1RHWkXhG6K41skCWIdcBtQJ7JDFMrqyBwjkRq2xiIM"
    "w1GFduiQQmSGwZxl0aI/JiurI3AXSGao3rwkLfKMefRjKJGs0jOhK9ZVuvnBPbz+CDWKQU"
    "Y0byXmICS+9Txq4+SX1wv05HdbBUVcHtfJxbChT0Q06REy34ZLeHv0ENCNrCDAaBTYJK4t"
    "sI/HiBDfVYD98BW6pTuGcED4UG+PRGFhhB2HKKTKcR4joovfJsRx3w6GWLQRNZF3XBolsh"
    "xy/CiXIZ/uXiHZIsSVLT98ipKmWQj7jmgWwv9GIu3SDYWQ+09/Jd5NrG53B0rhE3J9K57s"
    "gg/7NekpwTceuFTMFIlnn+Kf8xBz0vztKBDmey0ZuUhjMuA9hbbXHTB+3Qjx65qLxbfcvK"
    "tfGeNPrk+Dn3037ohXdq+UyCBbt1+2bn4G6GBfogLo+0EPXZ9mGYTpuGwbhURb/yzTzcj7"
    "c+LPynN9xUHSCHs6fEaAz8PdZhqPOs9ulhqmNv5Fqhlt7JPLRlK81Ea/TAe+5p7wp22ede"
    "Ev0wH8PeEPyEPkO9rol8iA98zdiH4ONWEgK7qC1wwA70/5TJNiMl2xLXPXDtBKWWSIfSsN"
    "Dj+ks02LiXRFtyi4dcC20W6mje51PtMst21ZJusAbXyODYDsbTbRPLds6cA3ymFZ5BiqnK"
    "gyQ2nJipIDrYyRHXZaxlPHUWlZRfMVfuJDaST9iytKnZ3reXVPpCYtBLgZLNEtWrx54Fga"
    "27GEN6Kaq5ZjIycBm9URmiNmeoFuOcUMd/UoBXLAeTRL59FKdGTWN/cWqMDk0pdtme7tmK"
    "eINEWjl4kKrsmRo7FK85nKt2nQw+TdRQc1zE8Hdkgy4vBGMlpTalMhFiVbxU+SqUIyhNPz"
    "kq5TiYFAlW/UcxaFZvbrhawoK+4ywm+KPftbLUbTZSzK6qpBPKaxGhwUjz1BPkf2wXROmk"
    "kJZqhKDJ8DlrEhLT5SpAJFubfE6Ueiw7DO5s4p5pcLdvm6k578ukVPfl1jH6WzVEddLhGC"
    "1my01iyWwPo3VcX9NX9KJSI4KzqdFZ4nKxrZNFDIPH+9u/ncdFwIQtWH5Noh+g/yXDbFQ6"
    "MFX4FF6eup9YurtoarfBZigmq/uGW07wW/pAP0j0Qf/DVj+2tEKHayvRV1k5r3t6BTlUyC"
    "/a2zv0P8rOUqS8aD+N9b/A9pqOq42oZ5SgGo90b9gVJlW9BmLp5TzK55x5svOzknxbAWm0"
    "3dPbmmXLjuc2LWCGcH+cCHJnm219hf8YMTh1r6T41wfkhfdoH6shnry1pbGohsGL/1D+Qd"
    "vMycJ9OMkya4wM8R4G3YOgwa4X0e/3eKvcL5XViWZs93YRd08XovXYHjzg3XcVfTaMOEe1"
    "r8O641JP3YokqmLRzYIUVuKCsMyXJCsuZR0te04ggfbuLevnEPbxkpuMZF4SLOhTxih5Wr"
    "NS+6uMi/kjBi6RXwq4Nf3dilAL/6tH0l4FcHv7oRvAP86oaY7cGvDmcF+NXN83yBXx386k"
    "axGPCrz2h/g18d/OovAXXwq4Nf/ZyQg199un713CxfR/lwbfuc2mRZ8CJx9dxlb3v+4vYP"
    "NLBkm1qFmZJSj2C/iXMX6CqgLznhWKhnV04rF767uflYkgvfXVeOw88/f3r3gYMvseeD3L"
    "DhlHQi0sNollMNYDEzLM5hTgazLVY5rVoEz5QAauj3rNkQ54Tj7dZziR70dVJYhGMWoRf8"
    "APzxJXo1gS8SAfD9gGdRsPVUAmsL7gUagL0f7JHPtsoqvS2wF2gA9p4dNQoxVzpSa5EO5F"
    "aT5dZyBJ3OGpcpYZVNXmUchmSzDRXHVmNAUpFkNuxzuP44OLTXVrTta7gq0vcyXZ3mY7l4"
    "L97z560ZNqt/Uf4kq29zEBU1ZIv0lQygXOX5sA/I1sM2caylliOoQmYw2zEmVDqBrME/0Q"
    "pzf6+E0RiPElLKotgU10MKrZCCGGqyGAp1dg1LMoQ6u6bW2S00yW7w0iZ0Nz65p/w/t8ST"
    "/dObV+gmnWiSDLC2PH9opmK+52Ddkg19wt6FqhZx4faitRixWKygMLJDXqagiVMkd5ghSU"
    "wctCYBHy2yJOUtN2RoxZdlh/cyk3JPQpFI+UCDFVEmZQ40K/SRMZh5L1BztmSyrDrCaYHE"
    "5IgZYxI0QvpIFFU/7slzww7PCGYBb5vw+eHv9yW5sxYxncmeH28+/5AOr4ZRGxcjM6UlmI"
    "L8X5M+z1OI4TuXbSN1F4L0Vuup7xQGHTzwP8mSCKIvAErsjUkDgTURF0jwhWgj4D/yg5g+"
    "yoYCr9DPvkcYE2UTXIZ21F8k/6Q7fqbjFd8PdRFgxOeAUDBRoSAgDyRQ5583n1olIji5ep"
    "xcLyKOOeGUJsUxQ6c/6PRngOYxSj08uuWQ9DGKlwhBJjZOJi4uMhfBeqxwTgUeD5NXF4oq"
    "nveY6hssMkCYyIvFv8XflMA6gLvpp3ymaa1DV29TeQc2OJsUrGYAbKFg6PkKhn7kYAdCiF"
    "4pbVXF24s2e5UnBlp2PrKLl0qOjk1IuOQ0Et4kjPi5KCoBOoit6RZ5/PeyBeKqlOsVGmAm"
    "XTLdEEVbpdNqlIeAucrgA2HRYq6Cip8nCGMDR+HojsIWs2ubSWRuZteKVeTqqotV5Oqq2S"
    "oi7kHVsNMWQAGb6nmU1eLLamzuCtkM9/co1lXpINWSOrC66OMsEB6FU0tRv48Bu0wJFmzj"
    "bJyGRHWkViCFplwwEDVryQV71GEF+cYnKMmKFBGUQgWNm1+8Qr+IxhhcPY2PQRGR8W8SyB"
    "4Y1Pf2iOEnrq1iGbBZ14kHnPewGvyrKL8hvpNCewxQjUE1NnYpQDWeumr8IkJjkuPGpNAY"
    "UJRBUZ7TSXn2GMcJxUmMEeK4IYzhlZaBs0Ayu1q4V52MElctRomrulGiLJxrqcwlSlCZjV"
    "OZy+VjPK/fKhcJYZHNXuQ1sR97Gb9yupNE950hRGMWCyxqYbNo2ctor6Kdg1Aytr5+4oRM"
    "w9A9fVaLCMVRGAHbSsTnRFAfXqM+vGA1Gxy6tibcJTpAXANxUYc6ECUso0DRNKhNkyzTAW"
    "fR5yxQwPpcQQZxDp8e8EUiAL5nlyz5I3RExJRgJP5yPjfOKKYTLk1v3FC5s9vFlSIdnJ8a"
    "5yfUwj9Pj3NCHGYF5MklO829XiUdbbvXeMv0d7sopGERPwz22tlkNdKRat/ONUYCKkiasw"
    "JnzGh9qR9AS0IlFPAcvIDnuXMqzdrlM0ipTEJzPhG+LuX4RuWARYeAUWuTj+2SWJlsvC8Y"
    "SpIbRc5jSEWRLmWO5KHxkO5oMLteIIjphJhOk9xwUBd14tZyjgNRuCia93NGMAu4T5ANJl"
    "wLTNt2WKACy6GGLSXN7xICnibkVVLAXQN36Np0alEQTFdgOzF5JYa1nZxHwb+VYQEXCs0+"
    "ubNoU+mDfEzvwt4uV9TFH7LEdk2h70wF6ZsT4y4LUPVB1T+3NAPpm0eDDembk9jckL454Z"
    "MS0jchfbML5JC+CZl9Ei9zE78gffMlLDKkb857gaGFzfhutYeAbixbJEzpydkVOhC2+6ed"
    "CCSX2MNKefvQEhQIYQ16rwFXakjgY4UHv9XVWSQDN6dOYkqI9yxhHz3Sl6vEgL0G9p7rEy"
    "sgNg0chdHwr3c3nxsiVjidyk7ouHaI/oM8l03Q09wCuUCiXcevqvMVEUhMUNXxod0UtJt6"
    "afi3ePih3RS0mzIAW4NzI+6w7yzp8608ry8UERTlAYu2QAoWD00Ofzn2YEDF/ZqghC7tBf"
    "WF6EXuo3iWBfLJEwnQLhAp2qL/E6I+EbEUose5aBHFh/Nn+Iw/hs/J6tEX4zziiAyMR6Ll"
    "00uGQzBAxdqQBgM0R2C0ea4bZf8JeKt7Ag4uanBRTxDe8wmS54pmfCJ+RPgX5Kt7QJYHtB"
    "7JQTxU9IH0u/aB5Ec9/0T5kqCEGolOjf4eCYeFiFmUx2K0SU5IRlC0lX0r1sSvn75Hz9Yl"
    "JhJiIQ34fNpOYn0vGrhIJ+BBg/N/7PN/Q/1w7SkAbhEACjQgAfQ25bmiThJz/62wcLS6D0"
    "p04Dk44DkwROa6I3ZAwrc+20kJo24FKd5vlbiYHGnhfGiH+hDLaC+LPcRUQvzBKJ4IUTls"
    "wf/EHnEWskn2I9lyGWqLgxAJJy3CnpcllEhTBlvTnUIWG/NBCjHt14s19ZwYBb7oG7kt4l"
    "/9G1SrMIfnNYtt+fp1Pd1zihme7cOnr6SfRRne5t2dDJ9N5cTLr9588+bb11+/ybZ1dqVt"
    "N9dPa6pdgD+msAa1rhq1W0fIBJJHQx3k5qD9nGIWAJ8iZN8UiajYm0IlEVV6V7RIRNWReg"
    "Wzgsj3hfloGwX2GjMS59EGmVlpG1AnssMDZbR0ZulicXL4ALA6GS6+QAbuCUQYWaBOz8eW"
    "EMziSBj7zAUT29gmNg/7q0gzMa5Ic8LMuLiC2ilSATplArQkArzIJPKiTGRSJvnS9Tz+fE"
    "vAqNjmzTG5NcKjYnNN4yqnDs6F5NA+SzE5pxjxHdZjjQtkJ8kahPXtub62OKK8Xsm/BUJY"
    "Y5PXmIguY1bkb7FSg29N2qqQggtQI3loh5kVfybiXfSAr9EC8prIiy1rEf5Ldmui0ukPwl"
    "+fANZApwPoDrshs2igdLq1NwGtkALuGrivE0Q18E5JAGcNnOOXrgENHRAHqj7kbrY0CC3N"
    "/JIy1SBIG2TwHt4iCzW0L84WlBfypbVFekOgtcUrZHOoHlcx2Hax1zaba2vdPbDI4ltpRl"
    "SUqWZYMK4Tx25h2DW7bMRE0QNWyJjsbJlNSI82yhq2rU9tk8Vrgh3LcVeEaUkmVbr5sZQR"
    "Dk4+ilicC7uKQjjtprMKKRjPTDaeifbCTHl2NEpHRRIIbqw1fMYbLe90Ot5kZ2lvz/QIRe"
    "qS4C8diAskY6Fc05lOJOeMEMOyF4M00M0IZidEDg/u7xHmx2Ko0Ifa1NEi1WwY7snLmDMS"
    "PBHH6sE/VLSzM3INv9kz2PrteiU5bP+etc5I4FLHIr5CcW2X5suUIMybLMxPJgF5Xh9Xnl"
    "+g82HlVPBRmfxRQSvIc39fG8KRc7TxL5GN5MaZJ/i1tDbowzliH876Vh8A3KQG6qdsvklt"
    "9a4Alz7xErz8DdDnnz9+PFutzkJ6QXN1MMWoRdf0TK06YXdUQCWSJ2VJiDV/BN8PTlJUoj"
    "DrAu3Wrr1GPkUyPon/FyUlUWUBCUXNzoHnPqJYJ2RwQt0wkH+HDq9+UlblbjaXZQQzdGm8"
    "7hK88bo5euN1LXyDRZsNVkXItBRqyElmAfEpKjWUIS+corpnhoIYNLuBlItq9YkjZeBq2Y"
    "tprUhXGVixIc2qWl94v7R7wAFRuNBkoKMsXGhwcFgY/kVKoankKfJmubQai6ay0khxZlFO"
    "XggjNam37yTK2mvVjZ8Y3fkGD0Kov2YO72oTf6E82EARNKXNr6lRVGnBtG6yagFeyZewyj"
    "5fmoA8RL4jsa6tdItzsk46G3Z56grJ0GzurPhPReecaV7SlJXOcxw8A2qd0Idubn3ofgr4"
    "i926TKnH5zcXbdr7VgyzgnTcQZ39M9khScPQAw2SRjT5FmSx72lHAoLsNWXEf4Xu12SPNn"
    "iPlgR5lN9aoJDSuiY/7NTgvjL4GFi06O9QgPQkBUhfQGnBjAWaVFcQCtodOpJnoWybmR41"
    "oxQeyI8aNeuYRlsdcCXB6ftCTBbgLQlszXCOAsnsAB6+djLkAsz7dOWSndNUFqFNV6tSgh"
    "27px1VePb6lOwtEcJXZvJX5tNQGIccvFdoio1fWIVqNh/YUX71mt37zBbDaxH10GY1vE7C"
    "IrpYDq00huKw+fDGJ9WIHOo5sm+in5r/FgjHHa6xs3F9xPBO/LWpGwyPnUwZApSaQkvuiG"
    "roD/QyMuhQajYlQh+YsfvAUFUR2JZAAqqsAAte0+6CF+dsWogn4wHx/mmvcWZ+Ic+rM/h1"
    "UliH3uuQCBzaZR9jn6JK3YBOPBpVH9mju90SLa9cgWSGJqsRiqqB1WrO+jTYTOa/xrE+rK"
    "n1FYhAPoDQzmkuRUtoZ2pTOTLWsBTSNrF16BpuWGAFHeI4IWZ2jpma7/lpfyvPl5p9Nr21"
    "aLPM2knSVZem8bKxtIMEiaobfPX2wFGVLQ1W5hnJN1QkQbPNkziumhu0FIrISWZo8Rw+eF"
    "K4OxQesWYLREYABohjWgHTaKu3sXOK2Zkfhg9JIs/8YVrbOqeAbir9t3W0dXoGBJcpTxMQ"
    "fIYUncnaBQxx+t/I/pYKYfImbXzZIkqmlROzJpldynrgEGG0jPYkQJg9cvlR5PPwi9QXqT"
    "vEfqRR+Apdhwxt+KU9chm/hVz+d5JtpSrzMcykkBZksAmhTa4NyAMRjnmtmO8S0eyUieEl"
    "262H7V5HUYkQUlOMO4pAjj6ZHB2SYMOsKFAEJre0gSwSza8v3uWXXb2lre7SGr+KYXsigb"
    "p12iG8C4Sz29ij+KdtYT/2ZPy8aFuvkIfa+n8rqKEVuEYrcOiAcG4Xo0nVe16ITtDiVoQe"
    "CIP3QGi2UBw0f79LyL7/8ZZ4uMGhULQ8pCkG01QFaoD/UbfhdCi4c+OTe8r/03GfHlFu56"
    "z8YrxqO8ebxppyYUqbtNlEJi1jmikwHIcHdxUJ12qS9S+L1fpxPwZ1pksHGjBuGXyQLVqM"
    "W2ZWi5i+mxzaQZ9MM5xAOY4Jb98pNSyeCbcueGh9N7RkFonOBi9TzXCXD9+DJSCMek8qha"
    "61KXRGM0OQx2HWa5qnUmmFfMSUEMt0bNBHojRoCt1FKjDiDWRFyiIbjjQhZdEU01qDrpp5"
    "ce8ZFS19R4Knpl42ya1Fa/+awqAuAdPlghPYtmnkiygU0WuGT0WCP8ela0O+BeKStS5DOy"
    "6IEWcha1OIuzRV6IMNcZSB1yM95rCJ4NeLeH75UnFmIR8BFS+M4WWLFkMCJJDOOXLDI5g1"
    "lz1rX+MqLay0ySttY8/TKbqVjYdyW1XtnT+N6ECZjT+ZhD0VJEkQUC3dPCOYXXTNVSe1/K"
    "pFLb+qq+V4h92QiaZpDw8KIaottKZKOlpcTW3zTj+sJhd3u+7rnGKGFqfhjdeJ8qKDcIHk"
    "ZN6tKQfmxYqfGuHD/RxyapP380WizotuDqSqMndBfvhmDlsP+5bjrgjT892WyWZ3Og7PQg"
    "Ly5KpjfJuLqhRIQCquHnoB2dCnPraCEuFJlEhIOexdbips8Fh2a/FjvOPSwBMhs7ZaPViW"
    "mhiYV5V57TCzkm5ImnpShRLSDzT0JJdx7kO3+qCXCQFzDcwDsuWbtdcxXSAEW6/J57QTuA"
    "9a6kNGMFKi4PniPkcxq/mEOIyfqLKKpibrqtEC99LiXhI3jh//1Uz/4FDSwwporIBDQux6"
    "PYpmx4RQ3OfYotkEi4TXLWZsp1yBe/LcVJG0TjqHxPC2k/vD3+/bVyA7uD/efP4hHV5dli"
    "lUhX0hoSpHVUDqWuZUM4Xu2CKnk8ij61ni9KhAvO/ohr/RhSIOL7mzaAvDc/Ix+lF44nmi"
    "FpSo9hSQlSsmUKTRadB1iZPLKOSDIFTOPP6zQBAq9zKVagiVeykrDaFyECpnHJIQKgehcj"
    "MMlTMti/58lurLqy6dNPmo5iiuq1o3zbWYSRfjEtEgFiKDSpyOAnNJb+ueZ1wgMjkowpiY"
    "rRcQfxIbNgwKPyHPW5fL1j0U2zIlqDwmqzyMhCH/rayHXyclPdqxYxo3O7VnByJSB1aZIH"
    "LuJJFzfGKOm6M4mA8EzhUJwQevlV8kHblq0A/6fxsgB99vB98vRFaNa4VhhPiWFBwVhckO"
    "tDQuk4K8abK8GfuN+/QFKVPCKpu8ygF5iFhTEmGTRJuRzM5uPUYSG0cLi2g8zPTaVdQpZw"
    "f3KAeU4zNGbGuHA5+/ST9vcNMcwMxMZmb8Z/nsgQQW3uF9j4NLRQ8rbvKKB+RfxOY6arpy"
    "mgquihzUXA01d42Z5ZOdqjNEG+5FMsBbx6wAgc0Q2CzHQWDzKQKb70mgbBNSuLs4HOBshe"
    "nAg1HO/yA4YHFpT+ynTWwR55dIdE8T7W8XKKRoSdCSRqt1iMgzn8/bI+qrOugePx20FzGY"
    "Iy1Qc6gzX0fN/og5hcn+956q5vBu9734tjTcVdn4OXVlGMxJJdGxPKoqqtQOaUYEnr+auB"
    "jiMFLs0e7hOJFqxxrFDy7EKXyXver5+YIoN8KIqvTdwSolKRnoRJoJ5zQgecJ4r8oZ6jnA"
    "+mO29SddtS0Njl340hSw7iavexLNz9WugD5hhXG/Sy5AkRr4rQa//T2ioYxR0at/WSGbnS"
    "9reNdhYjzQVaNLZNAxSE+fLpR5xa5jLffa8JfpwMB6jIG1+i3UV0K7Y1NelmBaH0FXW2np"
    "6x+gZ1PtgxjUZD331tZlZjC60fon6nn/LyISn5rNOr+5aDNZb/kw6/dsXIe6HFmW1BcMSU"
    "LRo3pDGOMvyeK+VLs18ZEr21X55DnkJFjZAeuYqbpU74AiHYaw+kWL5RqKdMxZeYMiHS9l"
    "paFIBxTpMA5JKNIBRTpmWKTDlPIGBpWRGMYgd1TQ13Ca3W26VJ9iZehCoeDVxiza9Lxs8a"
    "1NYXgHdS8Zjh4CukG4pLIJ3THW21TKXXdCCDqaqOpmChs6d3DMyJ6BB/5wEmwDV6/BXoUM"
    "OP5BoE2rfXU2WXGUmkwheVbs3+bs+HT8LHjEyfPi8+L+XfFu7gcAkHeBXAo0faJSSoQDGL"
    "mmtBBTs3LJ+KE+i1wiPM0iQ1fFnrUQzhWJYVh1kZcZCWDWIpwrEGA4W8Yd9p0lfW5uHVEe"
    "sGizYrB4qKXTSeJ+TVBCVzJC0J2P4uJ6detFR5ojDBfnVTUM0uIGVDWaDRUG1cwE4Wy8g1"
    "v8v8VI8ERUqVrNmk+Vbgb6/Mn1Tb9PqdKcCtrQHVmsNE6Oi/N660twIKcuJwNn/NG5/8OJ"
    "Tu+w//jBD4O9SmzKb7aKTEs+zCLZuIPi0ifqk32SQ45kie4Np+bS0J7JTHIcBO4TcRaIBm"
    "hJPLpD/yYBXcQUXApC4oFypEhvQwKIunw11kPAk2SwltcmoG2jpefaSpW7WSYuEc1OMH7T"
    "JVzjTXO0xptasMaS0kfCWZJCnRZCsBrkElGb/Dsrm5UQZ6vFq6MgIL6tiIhv3qFFmlnY1M"
    "tbtIvm1qy31RxEeEMjlYvzk+vT4GffDVkN4JxkTmUWTp77tFfVUmthvCnBDPf0ZacwucuW"
    "MLnLepicBMzCtq3e4AeQLhLOEPHh/fjgaT6h5i8VjIA8EHHSadk065SzWIAT8BPTK70MIM"
    "VdZPqtSdVefKrqd9ViWaTmt7gylrNMIjPMEIVlErZ6g8xqH/GeRuFFg10tubs4aFjz8oEH"
    "LWu/rF17jeKNKvJZd/Jv10dYmrO+YOj93d+ExevZY8/owfVkDixDMkMCrfETQfaaMuLX7W"
    "nDTn2EFS3Ho6sQkFPMzoIzlGDbbDbb8O0pKtbre14SyqO9LhM6owZzu5yVjf3x/wEUqn0n"
)
