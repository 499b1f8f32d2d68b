from tortoise import BaseDBAsyncClient

RUN_IN_TRANSACTION = True


# The table credit_entry stays, since the allocations are built from it after this.
async def upgrade(db: BaseDBAsyncClient) -> str:
    return """
        CREATE TABLE IF NOT EXISTS "allocation" (
    "id" BIGSERIAL NOT NULL PRIMARY KEY,
    "kind" VARCHAR(16) NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "on_invoice" BIGINT NOT NULL,
    "in_credit" BIGINT NOT NULL,
    "at" TIMESTAMPTZ NOT NULL,
    "dispute_id" BIGINT,
    "line" INT,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT,
    "grant_id" BIGINT REFERENCES "credit_grant" ("id") ON DELETE RESTRICT,
    "invoice_id" BIGINT REFERENCES "invoice" ("id") ON DELETE RESTRICT,
    "payment_id" BIGINT REFERENCES "payment" ("id") ON DELETE RESTRICT,
    "refund_id" BIGINT REFERENCES "refund" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_allocation_invoice_e6e7c8" ON "allocation" ("invoice_id");
CREATE INDEX IF NOT EXISTS "idx_allocation_payment_d4e449" ON "allocation" ("payment_id");
CREATE INDEX IF NOT EXISTS "idx_allocation_custome_5c9b11" ON "allocation" ("customer_id", "in_credit");
CREATE INDEX IF NOT EXISTS "idx_allocation_at_3819e3" ON "allocation" ("at", "id");
COMMENT ON COLUMN "allocation"."kind" IS 'AllocationKind';
COMMENT ON TABLE "allocation" IS 'One movement of money from one source, a payment or a grant. Rows are only ever added.';
        ALTER TABLE "credit_note" ADD "refund_id" BIGINT;
        ALTER TABLE "invoice" ADD "unspent" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "payment_method" ADD "charged_back" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "refund" ADD "stays_credited" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "subscription" ADD "was_canceling" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "subscription" ADD "ended_unpaid" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "subscription" ADD "was_paid_elsewhere" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "subscription_invoice" ADD "non_refundable" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "domain_term" ADD "years_lost" INT NOT NULL DEFAULT 0;"""


async def downgrade(db: BaseDBAsyncClient) -> str:
    return """
        ALTER TABLE "credit_note" DROP COLUMN "refund_id";
        ALTER TABLE "invoice" DROP COLUMN "unspent";
        ALTER TABLE "payment_method" DROP COLUMN "charged_back";
        ALTER TABLE "refund" DROP COLUMN "stays_credited";
        ALTER TABLE "subscription" DROP COLUMN "was_canceling";
        ALTER TABLE "subscription" DROP COLUMN "ended_unpaid";
        ALTER TABLE "subscription" DROP COLUMN "was_paid_elsewhere";
        ALTER TABLE "subscription_invoice" DROP COLUMN "non_refundable";
        ALTER TABLE "domain_term" DROP COLUMN "years_lost";
        DROP TABLE IF EXISTS "allocation";"""


MODELS_STATE = (
    "eJztXW1z47a1/isYf0nvjO5OYq83uZ07d8bebFI3u3bGdpq2aYYDibDEmiIUgrRWbfPfLw"
    "C+kyBFUKQE0udD0zWJA1IPwIPzfv59tqY2cdmbK+I7i9XZH9G/zzy8JvwfpTszdIY3m+y6"
    "uBDguSuH4mzMnAU+XgT86hN2GeGXbMIWvrMJHOrxq17ouuIiXfCBjrfMLoWe81tIrIAuSb"
    "AiPr/xy6/8suPZ5DNhyZ+bZ+vJIa5deFXHFs+W161gt5HXbrzgOzlQPG1uLagbrr1s8GYX"
    "rKiXjna8QFxdEo/4OCBi+sAPxeuLt4t/Z/KLojfNhkSvmKOxyRMO3SD3c+dWdu3Msm7vHq"
    "2HD4+WdaYB0IJ6Alz+qkz++qV4hf8+/+rt12+/uXj39hs+RL5meuXr36NHZ8BEhBKe28ez"
    "3+V9HOBohMQ4A/WF+Ey8UgXZ9yvsq6HNkZTw5S9exjdBswng5EKGcLarjgHxGn+2XOItA/"
    "FpnF9eNgD6l6v793+6uv8DH/Vf4pGUfwbR13Eb3zqP7gnUM5TFR6WBcDx8guh+9eWXLdDl"
    "o2rRlfeK6PInBiT6tIsI//nh7laNcI6khLLtLAL0H+Q6rMIrRoB2A7gCDDHzmrHf3Dymf/"
    "h09dcy3O8/3l1LcCgLlr6cRU5wzaEXDPrpOcdNxIU5XjxvsW9blTv0nNaNrd5an6/LV7CH"
    "lxJI8YvF70uOrNB2gg9e4O+UB1p2t/lQE+Mskg7cd7Kd3XkELVbYWxIUrHCAsIewvXY8tM"
    "Y2eXNWWqUWw3s+Ea+d5Ws5FP/n/Pzi4uvzLy/efXP59uuvL7/5Mj0dq7eajsnrm+/FSVn4"
    "BPYfnVjBcb7lCAbOmtTwdSXDiUneJP+YFtt5vPn04eHx6tOPBd7z7dXjB3HnXF7dla7+4V"
    "2JH6WToJ9vHv+ExJ/o73e3H8osKh33+Pcz8U44DKjl0a2F7TwmyeXkUvGsXgTU1zqtE4IJ"
    "ntfnl29bSUNvG6ShtxVpaBFoipwZxQQxftcG4nf1CL+rAMzC+T/JQsGe6hHOkQwF8VFPiO"
    "F38Zw8UZ/oCJ0ZxUEyZ4yjKZv5GCJngXs8BUTBn+thTwkA9VEK+u9p6AVSMK5I+cmtRhF/"
    "kRu0V7y/Qn7oeRx5/hbrOfHR1uGbJgzQEm/YHxFGPnVd8btQgJ8J40I9QY638Mma6xBI3J"
    "ih0HOdZ8LHMsL3irdQqAXDPeYAdUL+v8aZkYzv58A4rUYxlJWiwfKG3VABd5P+lpLsV+HG"
    "IAUdTYszhJH9iWA/mBMcqFhZdrORma0Kw/ays59XxOMcwsUeQfQJ2SFBW+o/8wuM8xoaIE"
    "bXnE8IRmRTj09AfbTCNvJodDGg/PobdOMhn2AXST21wsyGesgBrEy8iw4rS8ZPjpX1pVyA"
    "GeQVmEEM4ZM3NllvaMBFmt0PRGndLY1o5JhONtZ6Ji2tvFeID40stivM0JxwDhcyYs+koI"
    "a24oYToC2/Jy4jrtgh7NnRDUmmNgf3OO8B3NF2loRpmQcyCuCQ2hzyib8M8Te+o/JR1WNe"
    "IgPLVwvLF2eA4n01UM4oAOAagA05Fv5M599hxw19ojoScncbj4N/Uo5GbmAbiwDdcgZMGc"
    "lE22dCNgyJefhicNFVsGwnYDMu6kZsmjPxFeW/CoUbLuciKli00gzQ59yKI+EX8YPFPf4g"
    "y7HPfgXfoilaadORES9aWyYWDwcO1uaIiD4Erc2d0YDlRXOPZ8DzdyKsinst6On4KWF+YC"
    "BfhibxfT03dUowQS5x2cpge9lgsL2shpX5JPB3lr55I08HRg4wcqil2Xu+4j/zJZRvVpFm"
    "c3cbpVmxb6xtNnCvNPsnLm/yd9ohHARkvQmY8DXxSZDrrJ3IKBH5y2zkeFzSZGjD8RZOp+"
    "gpVRm2lxkPMGbENp22bDAeDmYMbTMG8WymZIdNklOOaKhjfKraQYb8in81GoJTMhzkJrP8"
    "fw8runkIOPQqjp/dbGT4jA+zWDpuL79/XBFEPSLtDNJ4QF6Iv+MsmC4IY2iLg8WKsCpX16"
    "AzLaXHfMY9cE6P2DY6R2IyfoKKQZtDsf5MrAZWkgWX7nWwzSgmiG7/xpkF39MuXVq1aWlN"
    "soaC+HhH4JeTkjgkb6ldhNoVKJNNBv7ezDaL0PelK9p2lkqpriFnrUoKEa3d44gXLl08c1"
    "GKbjbE7mDmUdH3YO4Zz6qMwtpTOL0D/PRkeYQvFz+WqcdF/5pkn2tKXYK9miO9YZrSBpjz"
    "eYbieOmV46769d3dx8KCX9+UTpPbnz5df7j/w1dypfkgJ8gdMoaoYjIz9F5te0vvzRqjym"
    "NhQzN1VA4XUZLCYsa3j7g3S6O/I+uYw1WsN0i8hkMYwj7h/1usnBcRJuQJPQzxtyF8N6nT"
    "Tft/hNKvHM8s7gub2kGO5dfiVR5M5csthoZmMuGkuovzFqrJxXmtaiJuFeWFU9qZjYK2f6"
    "2PH/SOevvWMoY8Cdg5VRocXYRrZVWMR/K5Tn3L0Uxi4zZJrx/++tisU6TC68e72++T4WVF"
    "o+wyfnH07RZ5KnCSjDCx52aNl0qjfnSjUY500iH7IxE9JEfHBvlYeBOPFFGC0b/QE3Vdum"
    "XoyadrKezFpW5k+KATxNJdVJJEYfcf6BmQldhHkEurGJeGEJd9Ht7aQkrXjof9XY0dpLaU"
    "0nwXRAFc0zk1rmPjUnpqcHSvb26v7v+mPjauFcao6789frgyh3l9whyNz++J69bow8UBjc"
    "xsLYdaCz62vUrMAuoTGwkiqbVG6imK5pqJoJG141Ef8e0RKDhWtymUKm2qy9NNIlumKbeL"
    "nfigZpkZFkKpzZEDmphatpZtT5CIwgINrr0GV5PM3lBEUhAAxDqu0YQBtYU4JQB428CbsH"
    "UdhHM0EwT5oo0Jrd6CVrHyiDO5Cu8ncTL/5MUezaKRJ6GYkoXnyJ58RoJwYz0RPeQLVJ3Q"
    "N8yPeRrwhSfe0t/3RTKAvyv8Up5XJns1xCtnJFPiOv3Gz5YgruL7HdfHnKX3A4mMBjf8lb"
    "Cn3M4Kp+vIEP492UPJ1ezz8/E21QcLW4sDEDlYxY37Dw+P9zfvOdInSkUhgcPV5wfsKisT"
    "5W/PGpNRooEWS0a2yK3ekvmK0ucvGCLYdx3iI0Ed2Rqj2EnE+EZiKKA0qoaBtivHJXE2NE"
    "E+WRBHmhuxx/8XLFYo3KgyrQd8EpRwNvpAqLcNxHtCR+bPkUxQ5B+gFi3Wq8eRjJ8guOet"
    "slTPG7JUz6tZqpJnWaEXOG4V5uYIxhIp5KoaF71oiIvgkZ+WNc6B5FajYCBVGUtqNX7bRN"
    "WoNErOmC/Io9Mar0U+aRS2Jk37rsuJghUTw8VJndhl+Fm/5ntBmv3riq/0/IRmv8LGp3YY"
    "Vdlu5WIQS+B41m8h5h9pAC6HkYgV4HIAl8MUIAaXA7gcRu5ySM/btgDnSCaIb/+buCCfaM"
    "kcZcopmVuPbOiGuNPTYV/j3mkCHlw7Q7o1m5AHv+bgfs0m+MGxOWnH5tgy6kbn1zwmwKN3"
    "a34ijNXkZSS3Zk1WSxoGc/rZWufGtrBarrHjosh7GHmKhAFRmAyj6VRmyDYk4GI0mjXX2w"
    "I34dx1Fkpe3aCE5okml8jyto0b7G29F+xttQP4CnseUTjABMQfvHBd4dZFo0pGbrLOL35N"
    "8p7aLc3etcD8q7J/K9fQ7F0Z84BunIXOpk4JTMbYGLsKf63A8bCuI6FENkGoz79s60Zv9K"
    "NXeMgG71yKFWy6viJTjuSgSkymAd4A7yClmEQ9y1BRC6sd986oTd7tZ98SV0SP7R7S1z09"
    "D1/4RADTpfpVgRJCR4wLHSmcJVxz0F/ijOooZc1OoNtOYnFH0FZjLMUZXbrUOf7j4cc/+s"
    "/+9yn0ZPUmNA8dlwt87I143v+djVggMCTW7X3IArquaTee3Js1VobLj2pT1AMvZIME2RdX"
    "1NxehlyI53/YxP+C8RXeEf8Nuoou8wsiai2qsBHQUFThRjid4wt1SY/+nwD2KLBHgT2qzh"
    "5FhElXB+CUwGQVpqvCftnGOMJH1avrlxXziATM0qzJVyAaCunT7eNBgOZCjqNlgUoJOgFc"
    "1hMMYhODwLvBjG35QWytMFtpseQyYS9wG8Y4LlsBftkA+KWacXDZxuGTqiSRptLPVWIo+L"
    "yn4HMe+9OWcjNrbw+RC7ag6w329OKJM5LjoXw2lJ56BIyxbXPFtcZYrcY4RzI5jAfpvCnM"
    "A9jlCOr1MSqRTQ7r83bbuWE3VxiGMmi7gVuoQ7XHD+1XrbbxVw3b+CsVOw7VUWRN7DglmR"
    "zGbSqy1xdkr9Rj98lS0zeeUUwO275qw+b0PuwtwzjurbXql6OZHMT9c98XHFheuJ4TrT7e"
    "RSqAuRXMHfW9MiloexrangAv9BYrsnjuBHyBdjDkK/ak8QPveC9UFFzwyRMRyaJaPFxJPE"
    "EuM4BqGPAn8B+23qgqqDft9iIhMBmNvb70abjR2d+S4PhVAI60r/uPQ036gmlu6TwZbGiN"
    "DW07jG49bbzzZIC3Bt4QAtllAUYXJecwi0PPtL+rAh18WP119yyYyTYc1ZCpwhivY+Lvfr"
    "gnbl1aQxKeJSf6iY23zW4l2bIc6YndHnB6FPO0g8lQltSMU6zCHIjSTTTLVEHa4J1o9Xcg"
    "SD9Gs0wcJGtN+I+3+8Hqk5xrqoixcJ5OfiBeD7mppgqXDME9EKc7MceUADpGePctlXJLbY"
    "i3vD9rE+bNRc6gZXWAn0VPRdk+Hq3wC0GC0kZ4LvpyY5RMmI/E5oN3DNGoHEA+PHu7IvLi"
    "Dv2TOl416HvYR0H090ijv/W1XNBuR6Dd8psrquVFzCimGFw3RKRuQD5rNdNOxk8C36aPZY"
    "hG2unhqntclAgnVOnqFO20qwtSXQ3tklj5LLpxrUTbklilTWhUVay/4OC9cKurhN/0XqPg"
    "K3zzi3RYqxa/vwlxUqSrBhT95ebDwwxtnWAlW4djj22FIHoTIIdJ2XPjU/oUd+DxRRYiI6"
    "KXuL8k6ua/fU4Ogq3B7KlJsDU5luqEKUu9B1P5RH5uejAXiCYhDx2jsc9rKIrDT5xb+f0Z"
    "VRWHP46/vTS7dWAqNeSTizUZZNebnyI25sQaSF4aHuNcvdi2GOdIAOM2GMeBwV2CdgqUYN"
    "Y0zqxpSBmgK3vteGcKHTm6MWtSkHE6pE29aCIEBNFXTnprlPWhFUN6VlRfi5Z6YKmwev3z"
    "tHKLSVUyhpAKoUrGkatk+NSt2c77Vc+E9oiijAh99jXlmbP7+D1Po3Aacs49EP5b7e/4IU"
    "WVJe8K9xtPPSZHWk/Z0Fa170J+fHmBs8CBsMluNjPRjpV/tc9kl5ar8/nUonQuEqn9M9my"
    "lVOKU1a2TUhr06lr3/X+BDASj9RIDLXvjlD77pn/rK5HR0JrtM0yYoY/xK96enMl//11rS"
    "/UOzolmJyxYRDhU1lksD7uY0oNho8e9uETW5zVWLGf6xEvUk1gUx8b9hVlWj1yk/ETgPoI"
    "gWNScFS5kBrjmDKiydRpP3KTRMjs7MRgxmAkLvq0RCNpLaNmnmSgJqTjs20aEnxpJLSnjb"
    "1M/QkHBl6mrotRLUHboMv8R12IuHx/9fD+6tsPZ8o93gOsGvGs40S2KZw1Bfc05stH+kyU"
    "brroxqzJYBmkQ1q46RhhjP8xE7bAqx9vkCSOmraKmtDERq7jPau8dy0p/+H9w7vz3J2MUm"
    "WEiyAi/0q4LUToKl8AruS8Qd8K4PnUcpRIzvLJC5+PIQdMk8az+BmYJk9rmrSdJdHTdDOK"
    "ycHbf6moTehz4b6z3zBHbrLx7OzH7D3B+GuS8WYI4+/JHOHHiTk4sRMczDU6gvokzDXk88"
    "bh03VY5iIl9CQ1eJHBJgc2uQkobGCTA5ucocgabJPLyjCq6ivlazQ2FFdKa0K2M9CJPPCk"
    "nS0nkgF8KJpEnTTeNHi/Ee2Xs6TJUNZS8lewrBlpWdPtInX89lEjNvmY24b1pBH5A0SRSI"
    "bVraWDgnRy1sz+jcViehFYtq6rZVnLvxWUA4ndx93kPas0AqYN35j1Yl8jwmVSgLgWYkdZ"
    "u3YfugkVAAvquBFSXoM6DqrjNKqTpaXpVSEdubL1DVEdSZH8dorjFZIEkQ648akdLgIUyO"
    "K5HCORGrbCIgzDVoV26JBCZIbBnGXWoD/GK6sjcOdIJqjevCYt8oR59EMokaxUUr8t1mW6"
    "6cHdv/4IJWxBRjRvJaYgJF65Ll3g+JdXC/RkdxsFRVwc18rFsKYvRPRwETLfmkt4O/Tk07"
    "WsIMBo6C9IVFtgF40RIb5LH3vBG3RPtwxhn/Ch7g6JurMI2zZRSJXDPEZEF1/FxFFbB4ZY"
    "uBYlc7dcGiWyWm70KIchj27fINlBwpEdITyK4p5KCHu26CXB/0Yi7dIJhJD7D28p3k2sbn"
    "sHSu4TcjwrmuyMD/slbjnANx64VMwUiSef4p/xEHPS/BehL8z3WjJynsZkwDsKbRctML6o"
    "hfii4mLxLCdr+lbE+JPjUf8nz4kaphXdKwUyyNbtlq2bnQE62BeoAPpu0ENToEkGYdoO24"
    "QB0dY/i3QT8v4c+bNyHU9xkNTCngyfEODTcLeZxqNOs5ulhqmNf55qQhv76LKRFC+10S/S"
    "ga+5I/xJF2Bd+It0AH9H+H3yFHq2NvoFMuA9Uzein0JN6MmKruA1PcDbvjW7WUymLbZF7t"
    "oCWimL9LFvpcHh+2S2cTGRtujmBbcW2NbazbTRvclmmuS2LcpkLaCNzrEekL1PJ5rmli0c"
    "+EY5LPMcQ5UTVWQoDVlRcqCVMrL9Tsto6igqLa1ovsQvfKjoBE+f0JJSe+u4btUTqUkLAW"
    "4GS3SzBm8eOJaGdizhtajmquXYyEjAZnWA5oiZXqBbRjHBXT1IgRxwHk3SebQUDXv1zb05"
    "KjC5dGVbpns7pikijdHoZaKCa3LkaKTS3FL5NjV6mLw7a6GGecnAFklGHN5QRmtKbSrAom"
    "Sr+EkyVUiGcLpu3HUqNhCo8o06zqLQzH45kxVlxV0mmrOLPftrJUbTYSxM66pBPKaxGhwU"
    "jz1CPkf6wbROmkkIJqhK9J8DlrIhLT6SpwJFubPE6YWiw7DO5s4oppcLdn7RSk++aNCTLy"
    "rso3CW6qjLBULQmo3WmsUSWP+iqri/+k+pQARnRauzwnVlRaMF9RUyz58f7m7rjgtBqPqQ"
    "nEWA/oNch43x0GjAV2BR+Hoq/eLKreFKn4WYoNwvbh7uOsEv6QD9A9EHf83Q/hoRih1vb0"
    "XdpPr9LehUJZNgf+vs7wB/1nKVxeNB/O8s/gc0UHVcbcI8oQDUO6P+RKmyLWg9F88oJte8"
    "4+2XrZyTYliDzabqnlxRLlx3OTErhJODvOdDk3xerLC35AcnDrT0nwrh9JA+bwP1eT3W55"
    "W2NBDZMHzrH8g7eJ05T6YZJ01wgZ8iwNuwdeg1wvs0/u8Ee4XzO7cs9Z7v3C5o4/WeOwLH"
    "rROsoq6m4ZoJ97T4d1RrSPqxRZXMhXBgBxQ5gawwJMsJyZpHcV/TkiO8v4k7+8ZdvGEk5x"
    "oXhYs4F3LJIihdrXjRxUX+lQQhS66AXx386sYuBfjVx+0rAb86+NWN4B3gVzfEbA9+dTgr"
    "wK9unucL/OrgVzeKxYBffUL7G/zq4Fd/DaiDXx386qeEHPzq4/WrZ2b5Ksr7a9tn1CbLgm"
    "exq+chfdvTF7d/or4l29QqzJSUugR7dZw7R1cCfc4Jh0I9vXJcufD67u5jQS68vikdh7c/"
    "fbr+wMGX2PNBTlBzStoh6WA0y6h6sJgZFucwJYPZBqucVg2CZ0IANfQ71myIcsLxZuM6RA"
    "/6KikswiGL0Al+AP7wEr2awOeJAPhuwLPQ37gqgbUB9xwNwN4N9tBjG2WV3gbYczQAe8eO"
    "GrmYKx2pNU8HcqvJcmsxgk5njYuUsMomrzIOArLeBIpjqzYgKU8yGfbZW38cqNZ3ukPJJx"
    "sXL4htzbXs4CWyTgZD0/AfOFI0hqzGPNsIc3ejrNEYDxJRx8LIEtHhEC6Rwils8ikMZUYN"
    "y7GCMqOmlhnN9QiucVLFdHceeaT8P/fETVvLq1foLplolAywsjy/a2aivedg3ZM1fcHuma"
    "oUa+72rLEWq1gsPzeyRVqaoIkyxLaYIUlMbLQiPh8tksTkLSdgaMmXZYt3MpFsRwKRR/ZE"
    "/SVR5qT1NCu00TCYec9QfbJYvKw6wmmOxOSAAWPi0wP6TBRFDx7J55odnhJMAt4m4fPDXx"
    "8LcmclYDSVPT/e3X6fDC9HkRoXIjCmJRiD/F+RPk+Th/5t1GJcdfIntxpPfTs3aO+B/0lm"
    "hIuy6CjuGRjXT18RcYH4X4gq6t4zP4jps6yn/gb95LmEMZE17jC0pd4s/ifd8jMdL/l+qI"
    "oAAz4HhIKRCgU+eSK+Ov22/tQqEMHJ1eHkehVhnDGnNCmMExqdQaMzAzSPQcqB0Q2HpItR"
    "vEAIMrFxMnF+kbkI1mGFMyrweJi8ulBT7rTHVLFle3v8i3SAf0/+phjWHtxNP2YzjWsd2n"
    "qbijuwRdd2qJc4hXqJHznYvhCil0pbVf72rMle5YqB1iIb2cZLJUfH7dcLTiPhTcKIn4ui"
    "EJqN2IpukMt/L5shrko5bq7/X9wk0AlQuFE6rQZ5CJirDD4QZg3mKih4eIQwNnAUDu4obD"
    "C7NplEpmZ2LVlFLi/bWEUuL+utIuIeFE06bv0HsKmeRlnNv6zG5i6RTXB/D2JdlQ5SLakD"
    "q2veTQLhQTi1FPW7GLCLlGDBNs7GaUhUR2IFUmjKOQNRvZacs0ftV5DvPILipDARQSlU0K"
    "j2/xv0s+gLwNXT6BgUERn/Ir5sAUA9d4cYfuHaKpYBm1WduMd596vBv4jqA+I7yXUHANUY"
    "VGNjlwJU47Grxq8iNCY+bkwKjQFFGRTlKZ2UJ49xHFGcxBAhjmvCGF5qGThzJJMrBXrZyi"
    "hx2WCUuKwaJYrCuZbKXKAEldk4lbmwzNh1u61ynhAW2exFXpHFcyfjV0Z3lOi+E4RoTGKB"
    "RSlgFs47Ge1VtFMQSobW14+ckGkYusfPahGhOAojYFOF7IwIymNrlMcWrGaNA2ehCXeBDh"
    "DXQFyU4fVFBb/QV/RMadIki3TAWfQ5C9TvPVWQQZTDpwd8ngiA79gkSP4IHRExIRiIv5zO"
    "jTOI6YRL02snUO7sZnElTwfnp8b5CaXAT9PimRCbWT55cchWc6+XSQfb7hXeMv7dLgppWM"
    "QL/J12NlmFdKDat1ONkYAKkuaswAkzWl/rB9CQUAkFPHsv4HnqnEqzdvkEUirj0JxPhK9L"
    "Mb5ROWDWImDUWmdj2yRWxhvvC4bi5EaR8xhQUaRLmSO5bzykOxrMrmcIYjohptMkNxzURR"
    "25tZzjQBQuivr9nBJMAu4jZIMJ1wLTth3mqMByqGFLSfK7hICnCXmZFHDXwB26Nh1bFATT"
    "FdhOTF6Jfm0np1Hw72VYwJlCs4/vzJpUej8b07mwt8MVdfGHLLFdUehbU0H65si4ywxUfV"
    "D1Ty3NQPrmwWBD+uYoNjekb474pIT0TUjfbAM5pG9CZp/Ey9zEL0jffA2LDOmb015gaGEz"
    "vFvtyadrayESpvTk7BIdCNvd004EknPsYqW8vW8JcoSwBp3XgCs1xPewwoPf6OrMk4GbUy"
    "cxJcA7FrOPDunLZWLAXgN71/GI5ZMF9W2F0fDPD3e3NRErnE5lJ7SdRYD+g1yHjdDT3AC5"
    "QKJZxy+r8yURSExQ1vGh3RS0m3pt+Dd4+KHdFLSbMgBbg3MjHrBnz+nne3lenykiKIoDZk"
    "2BFCwaGh/+cuzegIrHFUExXdIL6gvRi9xD0Swz5JEX4qOtL1K0Rf8nRD0iYilEj3PRIooP"
    "58/wGH8Mn5NVoy+GecQBGRjPRMunFw+HYICStSEJBqiPwGjyXNfK/iPwVncEHFzU4KIeIb"
    "ynEyRPFc34QryQ8C/IU/eALA5oPJL9aKjoA+m17QPJj3r+ifIlQTE1Ep0avR0SDgsRsyiP"
    "xXAdn5CMoHAj+1asiFc9fQ+erU1MJMRCGvD5NJ3E+l40cJGOwIMG5//Q5/+aesHKVQDcIA"
    "DkaEAC6GzKc0SdJOb8S2HhaHQfFOjAc7DHc2CIzPVAFj4Jrjy2lRJG1QqSv98ocTE50sLZ"
    "0Bb1IebhThZ7iKiE+INRNBGictiM/4ldYs9kk+xnsuEy1Ab7ARJOWoRdN00okaYMtqJbhS"
    "w25IMUYtovZyvq2hEKfNHXcltEv/pXqFZhDs+rF9uy9Wt7umcUEzzb+09fST6LIrz1uzse"
    "PpnKiedfvf367TcX796m2zq90rSbq6c11S7AH1FYvVpXjdqtA2QCyaOhCnJ90H5GMQmAjx"
    "Gyb4pElO9NoZKISr0rGiSi8ki9gll+6HnCfLQJ/cUKMxLl0fqpWWnjUztcBHvKaOnM0sbi"
    "ZPMBYHUyXHyBDNwjiDCyQJ2ejy0mmMSRMPSZCya2oU1sLvaWoWZiXJ7miJlxUQW1Y6QCtM"
    "oEaEgEeJVJ5HmZyKRM8rnjuvz5loBRsc3rY3IrhAfF5prGVY4dnAvJoV2WYnROMeLZrMMa"
    "58iOkjUI69txfRfiiHI7Jf/mCGGNTV5jIrqMWaG3wUoNvjFpq0QKLkCN5KEtZlb0mYh30Q"
    "O+QgvIayIvtqxF+C/ZrohKp98Lf3UCWAOdDqBb7ATMor7S6dbcBLRECrhr4L6KEdXAOyEB"
    "nDVwjl66AjR0QOyp+pCz3lA/sDTzS4pUvSBtkMG7f4ss1NA+O1lQXsCXdiHSG3ytLV4im0"
    "L1uJLBto29tt5cW+nugUUW31IzoqJINcGCca04dgPDrthlQyaKHrBcxmRry2xMerBR1rBt"
    "fWybLF4RbFu2syRMSzIp002PpfR/cIq2s0zJU2pPzTwJBL1VGgHjtZbXMhlvshOts8dygO"
    "JlcVCQDsQ5kqFQrsjSRzr/Boht2IlBGuimBJMTLvoH97cQe4ETKOTkJjUlTzUZhnv08taM"
    "+C/EtjrwDxXt5IwfQ4gWMWzddr2SHLZ/xxpYxHeobRFPodA0O0iLlOAhNdlDOprE1Gl9XF"
    "ncuc6HlVHBR2XyRwUtAk/9fUV93bXxL5ANZN6fJviVdCfozzhgf8bqVu8B3Lg25qd0vlFt"
    "9bYAFz7xArz8DdDtTx8/nqyGYy7svL5qlGLUrG3anlb9qAcqoBJJdbJUwIo/gu8HOy42kJ"
    "t1hrYrZ7FCHkUyboX/F8WlMmVhAUUtx57nPqCII2T2QT0pkH/7Drt9UVZrrjeXpQQTdGlc"
    "tHHqX9R79S8qbn0WrtdYFTnRkMCfkUwC4mNk8Bchz52iumeGghg0u56Ui3JVggNl4HI5hH"
    "GtSFsZWLEhzapmnnu/pKr8HlE4V3y+pSycK3y/Xxj+WUqhieQp8im5tBqJprICRX5mUWZc"
    "CCMVqbfrJMqaXOWNHxvd+Qb3A6jLZQ7vahJ/oWxUTxE0hc2vqVGUacG0brJqAV7J17DKHl"
    "8anzyFni2xrqx0g3OySjoZdnnsyrnQhOyk+I9F55xovsqYlc5THDw9ap3Qn2xq/cl+9PmL"
    "3TtMqcdnN2dN2vtGDLP8ZNxenf2WbJGkYeiJ+nGDkmwLssj3tCU+QYsVZcR7gx5XZIfWeI"
    "fmBLmU35qhgNKqJt/v1OC+MvgYmDXo71CY8iiFKV9BybmUBZpUbw4Kne07kiehbJuZHjWh"
    "FB7IjxqyjINPw40OuJLg+P0CRgvwhvgLzXCOHMnkAO6/pi7kAkz7dOWSnSgkGDiunq5Wpg"
    "Q7dkc7qvDsdSnlWiCEr8zkr8yjgTAO2Xin0BRrv7AS1WQ+sIP86hW794kthjci6qHJangT"
    "h0W0sRxaSQzFfvPhnUfKETnUtWU/PS8x/80QjjofY3vteIjhrfhrXTUYHjqZMgQoMYUW3B"
    "Hl0B/ocWPQoVRvSoT+IEP3B6Gq4qANgQRUWRkUvKbtBS/O2bQQj8cD4t3TXqPM/FyeV2vw"
    "q6SwDp3XIRY4tMsBRj5FlboBHVo0qgGyZ2ezIVpeuRzJBE1WAxRVA6vVlPVpsJlMf40jfV"
    "hT68sRgXwAoZ3jXIqG0M7EpnJgrGEhpG1k69A23DDHClrEcULM7BQzNd/z0/5eni8V+2xy"
    "a9ZkmV3ESVdtmonLhsM2EiSqLuHl2z1HVTY03phmJF9fkQT1Nk9iO2pu0FAoIiOZoMWz/+"
    "BJ4e5QeMTqLRApARggDmkRS8ON3sbOKCZnfug/JIl85g/T2tYZBXTZ6L6tw43dMSC4SHmc"
    "gOATpOiM1i5giNP/TvY9VAiTd0lDxAZRMqmcmDZPbFPWAwcIo3m4Iz7C7JnLjyKfh1+knk"
    "jdIYtnGgZv0E3A0Jpf2iGH8VvI4X/H2VaqMh/9TAppQQabEJrkWp88EeGY14r5LhBNTpno"
    "X7LduHjR6SgqEEJqinFHEcjRR5OjA+KvmRX6isDkhvaAeaLp9Us7/7Ktt7TRXVrhVxFsL8"
    "RXt07bh3eOcHIbexD/dNRCXsbPi3bmCnmoqS+0ghpaRGu0iIYOCKd2MZpUveeV6AQNbkXo"
    "gdB7D4R6C8Ve8/d1TPbdD/fExTUOhbzlIUkxGKcqUAH896oNp0XBnTuPPFL+n5b79IByOy"
    "flF8NV2zncNFaXC1PYpPUmMmkZ00yB4Tg8OctQuFbjrH9ZrNaL+jGoM11a0IBxy+CDbNZg"
    "3DKzWsT43eTQDvpomuEIynGMePuOqWHxRLh1zkPrOYEls0h0NniRaoK7vP8eLD5h1H1RKX"
    "SNTaFTmgmCPAyzXtEslUor5COihFimQ4M+YqVBU+jOU4ERrycrUhrZcKAJKY2mGNcatNXM"
    "83vPqGjpB+K/1PWyiW/NGvvX5Aa1CZguFpzAiwUNPRGFInrN8KmI/8eodG3At0BUstZhaM"
    "sFMWLPZG0KcZcmCr2/JrYy8Hqgx+w3EfxyFs0vXyrKLOQjoOKFMbxs1mBIgATSKUduuASz"
    "+rJnzWtcpoWVNnmlF9h1dYpupeOh3FZZe+dPIzpQpuOPJmGPBUni+1RLN08JJhddc9lKLb"
    "9sUMsvq2o53mInYKJp2tOTQohqCq0pkw4WV1PZvOMPq8nE3bb7OqOYoMWpf+N1rLzoIJwj"
    "OZp3a8yBeZHip0Z4fz+HjNrk/XwWq/OimwMpq8xtkO+/mcPGxZ5lO0vC9Hy3RbLJnY79sx"
    "CfvDjqGN/6oio5EpCKy4eeT9b0pYutoEB4FCUSUg47l5sKajyW7Vr8GO+4NPBESK2tVgeW"
    "pSYG5lVmXlvMrLgbkqaeVKKE9AMNPclhnPvQjT7oRULAXANzn2z4Zu10TOcIwdZr8jlt+8"
    "6TlvqQEgyUKHi6uM9BzGo2CbDjdigcHBFCgZNDCwcTLJL+NpixrXIFHsnnuqqMVdIpJMc2"
    "ca8Pf31sXoGUeX28u/0+GV5eljFUxnwl7vqDqsC0LfWomUZ0aKHHUeQSdSzzeFAw0rd0zd"
    "/oTBGLFN+ZNYUi2dkY/Ugk8TxRD0dUvPHJ0hETKFKJNOjaxAqlFPJBEC5kHv+ZIQgXep2K"
    "BYQLvZaVhnAhCBcyDkkIF4JwoQmGC5mWSXw6a935ZZtugnxUfSTLZaWj4ErMpItxgagXC5"
    "FBZR4Hgbmgt7XPtcwRmewYNiZu5RX44CPDhkEuePJ543DZuoNiW6QElcdklYeRIOC/lXXw"
    "6ySkBzt2TONmx/bsQFRezyoTRA8dJXqIT8xxsxUH857goTwhxLFo5VhIR64a9L3+3xrIwf"
    "fbwvcL0SXDWmEYIZ4lBUdFcaY9bV2LpCBvGi1vQgwFxFDIcRBDcYwYikfiK6uy5u7O9sdS"
    "WEEycG9Axd8I9llUSQV7Sc8gtMIMiWL1otvQDAUUzQma03C5ChD5zOdzd4h6qoZFh08H1V"
    "wN5kgzVB9VwddRsx1FRmGyqa+j2NW/hW8nvi0NzTgdP6UimL3pwxIdy6WqHNZmSFMiMDJU"
    "FN4AB6Fij7a3/IeqHWsUPzgTp/BD+qqn5wsiu4sRVaWBvUlhCRlYdTSsOrGMpSttFMigjq"
    "We2JErPsDlSGu+04a/SAd6aD9lRLPY7eJKaNcRzQLFx/URtFUpC19/D5VEKx9Er5r91Buu"
    "FJnB4Lr9A/bsOf1cnyZRHDBrLNwaDbV0siYeRcnUiC5LdviCIbr1UORIrmryLWkOUNdPG1"
    "I2zVCnevXcoPgQ01TLKRnsxf9bUaU2hR5W73Ms000gGPnYPsfIOBDZNbVtChkZWBUO9n30"
    "d3JfY+/5gxf4O9Wpnd1sPLHnfJhF0nF7T+tP1CO72IYeVTpfc2p+GO+YtKRj33deRL1z6q"
    "M5cekW/Yv4dBZRiPrn4oFypFDvkQCierwP9RAw3xusyDXJB5tw7joLpVrdUNIvTzQ5uext"
    "m8CJt/VxE28rYRNzSp8JZ0kKjVnIYGqQC0RN4tdotWcVvkKaqnSC9n3iLRSqbkPDtRyNyV"
    "bljlu0jeJQrzZU8iPwWl2y9pPjUf8nzwlY1Ym3rilZO2o309GNmju9WswpwQT39CClgiVg"
    "VoeazBXCCSLefwZQwBVNHfUzGT8JcI+teEoFwydPRJx0Wia1KuUkFuAI/MR0T3cPUtxZqt"
    "+a5O32qCq1sMGwRc3PJjSKs5zU8vL7/wObUKHE"
)
