from tortoise import BaseDBAsyncClient

RUN_IN_TRANSACTION = True


async def upgrade(db: BaseDBAsyncClient) -> str:
    return """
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
        ALTER TABLE "shop_state" ADD "data_version" INT NOT NULL DEFAULT 0;
        ALTER TABLE "customer" ADD "disowned" BOOL NOT NULL DEFAULT False;
        ALTER TABLE "coupon_use" ADD "max_per_customer" INT;
        ALTER TABLE "coupon_use" ADD "max_periods" INT;
        ALTER TABLE "coupon_use" ADD "max_redemptions" INT;
        ALTER TABLE "coupon_use" ADD "customer_id" BIGINT;
        ALTER TABLE "invoice" ADD "refunded" BIGINT NOT NULL DEFAULT 0;
        ALTER TABLE "invoice" ADD "guest_id" BIGINT;
        ALTER TABLE "payment_method" ADD "guest_id" BIGINT;
        ALTER TABLE "subscription" ADD "tax_region" VARCHAR(50) NOT NULL DEFAULT '';
        ALTER TABLE "subscription" ADD "guest_id" BIGINT;
        ALTER TABLE "subscription" ADD "tax_country" VARCHAR(2);
        ALTER TABLE "coupon_use" ADD CONSTRAINT "fk_coupon_u_customer_894427c8" FOREIGN KEY ("customer_id") REFERENCES "customer" ("id") ON DELETE RESTRICT;
        CREATE INDEX IF NOT EXISTS "idx_coupon_use_custome_71b30b" ON "coupon_use" ("customer_id");"""


async def downgrade(db: BaseDBAsyncClient) -> str:
    return """
        DROP INDEX IF EXISTS "idx_coupon_use_custome_71b30b";
        ALTER TABLE "coupon_use" DROP CONSTRAINT IF EXISTS "fk_coupon_u_customer_894427c8";
        ALTER TABLE "shop_state" DROP COLUMN "data_version";
        ALTER TABLE "customer" DROP COLUMN "disowned";
        ALTER TABLE "coupon_use" DROP COLUMN "max_per_customer";
        ALTER TABLE "coupon_use" DROP COLUMN "max_periods";
        ALTER TABLE "coupon_use" DROP COLUMN "max_redemptions";
        ALTER TABLE "coupon_use" DROP COLUMN "customer_id";
        ALTER TABLE "invoice" DROP COLUMN "refunded";
        ALTER TABLE "invoice" DROP COLUMN "guest_id";
        ALTER TABLE "payment_method" DROP COLUMN "guest_id";
        ALTER TABLE "subscription" DROP COLUMN "tax_region";
        ALTER TABLE "subscription" DROP COLUMN "guest_id";
        ALTER TABLE "subscription" DROP COLUMN "tax_country";
        DROP TABLE IF EXISTS "trial_use";"""


MODELS_STATE = (
    "eJztXWtv2zi6/iuEv3QO4BN0cmnnLBYHSNPMbHaaZJC4O4MtCoGRGVsnsqSRqFx2t//9kL"
    "pSEsWItmTT6vthOq3ER5Yf0i/fO/89Wflz4kYHpyR07OXkL+jfEw+vCPtL7c4UTXAQlNf5"
    "BYrv3GQoLsfcRTTENmVX77EbEXZpTiI7dALq+B676sWuyy/6NhvoeIvyUuw5f8bEov6C0C"
    "UJ2Y0vX9llx5uTZxLl/wwerHuHuPPKqzpz/tnJdYu+BMm1C4/+nAzkn3Zn2b4br7xycPBC"
    "l75XjHY8yq8uiEdCTAl/PA1j/vr87bLvmX+j9E3LIekrCpg5ucexS4Wve2eV1yaWdXU9s2"
    "7PZ5Y10SDI9j1OLnvVKPn2C/4K/3344/H745+O3h3/xIYkr1lcef8t/eiSmBSY0HM1m3xL"
    "7mOK0xEJxyWpjySM+Cs1mD1b4lBOrQCp8ctevM5vzqaK4PxCyXC5qrZB8Qo/Wy7xFpT/NA"
    "5PThSE/uP05uxvpzc/sFH/xT/SZz+D9Ndxld06TO9x1kuW+Y9Kg+Fs+AjZ/fHt2w7sslGt"
    "7Cb3quyyT6Qk/WlXGf777fWVnGEBUmN57tgU/Qe5TtSQFXvAtoJcTgZ/8iqK/nRFTn+4PP"
    "2jTvfZp+sPCTl+RBdh8pTkAR8Y9VxA3z8I0oRfuMP2wxMO51bjjn/ot41t3lodrupXsIcX"
    "CZH8G/Pvl29Z8dyh5x4NX6QbWnlXvanxcRYpBhqzs31wFt/L5vY/h4dHR+8P3x69++nk+P"
    "37k5/eFrtc85Zqu/tw8Qvf8SpL+fUtEEskx0fGIHVWpEU+SwVHBjnI/zIu8TG7uDy/nZ1e"
    "/laRIR9PZ+f8zmFy9aV29Yd3NblSPAT9fjH7G+L/RP+8vjqvi5pi3OyfE/5OOKa+5flPFp"
    "6LnOSX80vVPdemfqi16+aAEe67hyfHnbSaY4VWc9zQamyqqTqWiBFy/K4Lxe/aGX7XIDiK"
    "7/6P2BLx1M6wABmK4q3uEMOv4jty74dER3ksERvpjhmPpizmbaiOFelxT4lEPrfTXgCA9b"
    "1U2M/82KOJYtzQ1vNbSlXdFga9pqZPTlEYex5jnr3F6o6E6MlhiyamaIGD6C8Io9B3Xf69"
    "EMUPJEJMZUeOZ4dkxWwBxG9MUey5zgNhYyPC1opnk4NJbU4H/JgNzInk/xp7Rj6+nw1jtx"
    "bFUN4GhQcNu7GEbpX9VkBeN+H2QQvamhVniCC7mJNV4FP2U335lUi9D7URSrHmlGOtB7JD"
    "L8TcWZBIS9ksEaMTHX0p8+1y4569DAmD0JF5Lts5r8HAjupgRzF9iL+vBsslAghuIdgQYX"
    "zDZuF3RmviBWoIYuGuUgjzubSeyoE7EcCZ9O+6RrPhIHq1RS/x5pElc/uqlDYBNJTaNlbf"
    "e8n80qFRk/ZWzvPhY9KTNwrlGyJ0b5d+cEsZ9TKZW95UityIDbOiYtyrFv2Mmc6+R5hF/c"
    "TMaEwReSThCwpC3yZRhJ4wtZckaproGjjTklPMF9wDZ6fwZaOzJebjR6i0ddkU2/fEZmiB"
    "2CHRiywUiBGy27/NYbM17foLqzXBSqVrSMDb2wLfjkrjSGRL6yS0zkAdNhr6N5TVwgJ3ff"
    "uBbeB+EJC5VJtWJ1HI8D2kVOxPfGcvMioMUTiTTK4buY1f3FOqm7lI7Z7qNblmWmMyHPn3"
    "CHsviG2B/N60iPIw84Qpkg5TJA8Qfw2HRAiHhP1nL51HMp8ij2ubiL0NYSu2qZwO8xESPf"
    "bLJHsyv889B18h7XqHiq0wGRr614iTZ44OOyhgR4etChi/Vd2fdulNM4ra/nVbtrE48uXb"
    "KhhECHhzZHqqb8craRb7jDy3KakCZhQLV6Utnf8xqyhKjWyYQln6dH31Sz68niJTDww9Ov"
    "rWmYgCV/AeBvAvMSPk+Yy4botKWR2g1CtXyVDLZmP7jxx9mRTqqh/k4rPIHrFfOLn8L3EY"
    "8vyBzZQ6qDjo1wfRrv2Vc9lVO0kRFigp3ZWUlrwsRV0jBwDFOj7OXAB1pbgAAL1d6M3Fug"
    "7DAmaEJB91sRLbjcSGIcMdK016Lx3PDz97WfC5asfkiDEZMVt2yUeExoF1T/SYr6DWYt8w"
    "1/BuyOdlEpb+uq/CgP516U/0eUvLpypCxiR1+k2EqVHc5PdnPyTOwvuVvCQ0X7BXwp50OU"
    "viCnvG8Ld8DeVXy59fiJ8Ke7CytBgBaQyB37g5v53dXJwxpndjoc8cErbY5vmtqcoqTySV"
    "lQitsGNKJ6/l8Z+SOEwacEkqyg7QBY0QXvHaozTw4nho5bguA9FlxIfzmp5c7XoToRXjG7"
    "GFQKXVQv1/gtptEIT+PE7rQTt5EPgUOJ71Z4w96lDwKBi1jYBHATwK46YYPArgUdhzj0Kx"
    "33YlWICMkN/+F3FFP9HSOerIMVlTW7ZjIXK6O+5bvDcq4sFzM6TXUsU8uC0Hd1uq6Ae/5a"
    "j9lvuWE7p3bsttErz3XstLEkU4WSXNjKLs1lTltfRjeuc/WythLPQjHak61+7LC+I717Gl"
    "slZhRIqg0bUEOO7Sx+m4vY3TcbNn9BJ7HnHlFJ978aohbatOkRJuss3Ov03+ntrNs9514P"
    "zHej2S0DrrXZ1z6geOrbOoC4DJHBvjF2GvRR0P6wYCarARUn34tlMfOD6svXHo22bf+QC/"
    "uD6WiOn2HpYCBPrOb9A8lPeNiCWdRLpJ7xJt8mqffCSuw3tV3Bavu3sZboeEE7NOvW8FCc"
    "3TjSv1rewlzHLQn+IStZVC7h3YpqOY3KSIWMORU4yHJggNt6S/0Nn+s+Hb3/onf72PvaR+"
    "GN3FjssUvuiAf97/TvZYITCkmux0vnK8icTnk96YKo+fKYYY4+j5Xrw8g9X2Q/vt0u7qZn"
    "aprK6m0RVFTz77zS5xtNTykNWBa/FtWjBomLPrDJGsZ3FE/VXLkQH5PaV8tcVRr2cAewjb"
    "yTEDU+SHSdfARUwiyv4xJ+GbiO2dLyQ8QKfpZXaB5/Om/VeoH/M+gggXz3gjaUY4yCeApx"
    "88/WPZM/r39JMVdlr8/C1x6xxgsnNo7R1igBOUEsIszX47FRAcVdWJaGY+Olq+/QLQi65j"
    "kJgYhF5QLbegWjYFB9NtHPZQmSbi+y7BnkqAiOAa63cMPZTALq5s13Xy4fr6U8V18uGi3u"
    "Xo8+WH85sffkymgQ1yaEUXMcVKNWttD2Gn2v4qwJ5epUUJ2R7Lk6E8gFvgGM/nIYlawoBy"
    "jgXI6Dg+6cTxiYLjE9k6juWJiap1XEBGx3GXNpXtXSobTSpDstBM1ygRo+P2pNvyVazeZs"
    "UmtdKDGXUorqJGR/NhN0msEMQymtfU4upQ0OE0dDjKppV9vVUgO8pIxXoVCJxrcL4I/TjQ"
    "kSYJYPtF4FsSJv2nMeaNzTWXtAiDBa2xoOdO5D952nyLMOBbg2/IoFtnAvYiyUojbFoxsA"
    "I2j3Eky8n6kIF//vWGuG052uUh6uxBn6P9PSWlUflVT1vDbg88zfhzutFk6A9EzRMTE3OH"
    "JgedSPP8tNZU8qzz3JwfI12O9+jz41U2I+oifcpYSQrwCz9oYEOSfkufMnKSrBVhX37eD1"
    "eXybPGylgU3xUP35CvW+FRY6UrSRLakKdr/owxETRkAtrMfyDS1N70xlSVekaLIR0OGnNf"
    "kiaP6RmbbyLEA8nIiVBEfbYDH6CPvMad0ZOM4ilhIXlkz4+QrM3k5o+DjDLIKIOMsraMsr"
    "mzIJFWi7cSMTp6BzhdLA6ZMd6SnPB6cacANzlXYfJb+Z67L+tkX76tGUJLZlkOGJ1He5hs"
    "EHD6jdXpV0loew4c9rg1prmKhPJZgyc5qdnTa4UmQgbqQbd/FXRiW+K0SkdKqsp4qAHHQ+"
    "0uzmKsrfDmTGi3oisKYPdqCto8DdNaGzrxR11pQ3d2ent2+vF8Il3jPdAqlr6Nktnaz1pO"
    "7o5KEosgm6wmUYzAKYoSi4hfV/cQKeoDGSg9QCR9iPxEedXg1107X9gLzpNXK2t0voK/x0"
    "h/Tz5T3VNz58ZbxsY4Isyta9tlscQQlVeJwLJCck/4URNaK1oCHZ2PrX8XJn98SOY8A1Qe"
    "ems/Q6GJHFFX7d5MGk5TwBZmu9qnZLgOBYpbKXakofbX2M1RQCyY40ZoeQpzHEzHfkzHXb"
    "eHLxIPZQkFQlKiIqcgT4HsZjieogSQnziZHDOF6BJTFDGOePOZJebJAXPZUZU6UMgXMFiy"
    "TFX5AnBc2fdrRY6sfUdUywDsynUdNz66Bzg+YZcqomlcf786omEzMQYlUay4kIUYqgUZii"
    "BDWQXy0lVbzHl5E6EUznNGk0TSeJWdQ86BzHwujiM/QLcB8eY8lzQdjpFHFpg6jwQlny1T"
    "LQf7HNBDDZZeKj0UDiZubNo9H0yMV7wrS5PfS8fzw8+ek9b2VLNWCggclKu50gXetVPBIN"
    "NvD5LAQAHe9Q8rq9vUnoAqDvgHA6R3CdeTASJZ7T2w22ulsonkVn/gBhp3Vz6VxgCEu9MO"
    "pp2XD+z16JAvk6RIkD84IuwmX0tfwYgyRQJPVc58KP4b3vNZ/Do6u5dzwAht1P6jJYXM0Z"
    "IjIgps1bVVav1WmcO3ydxhkOqoUyHgkaIQ8KghPpwoiteqA6wAwTlgtHOAT4H1L9/T2icq"
    "INgrOu0VrisTV+3nL5YIOH15g9OXk0OqdHgvAED7BrRDkGToIInreLJGcIoDXXMALOwNFj"
    "bFz1qBqWw8aPpra/rUp1jS70PFeY4A1tdmPSQ40j3tIUeMUHgP0mkFwkJGhYUgbjGGuEXO"
    "vSRoIUxLe8RCWAXbj1Z8mbg4iEjmOmHssvu8xp2ZgjYVrkJUA6Iaxk4FRDX221MFUQ2Iah"
    "ghOyCqYYgnBaIasFdAVMMgLyRENSCqYYZQgajGGBY2RDUgqvE9sB5RTOOWQ9hfb9dfok0W"
    "5JPMzXlbvO3ue/bf+6Hl56f51LwKqpM7Kzg4ulPnqNSYrGHjlqittHU3ZU/dO/s2wDIfs2"
    "LzyAHb2zvejmrjyOpYcBC40oPjFdQ3oTAJm0zCWvQD8Zslg9zH7MvqES+CgPg19dU4DFyZ"
    "wqrgXcAA7evRLgbhddQnEQcKlMkKVDWlQmeOq0iYZZNnGVPKm3/r9FwWIaMRn721W17EJK"
    "La+YoiakRNrLet/UIbF7PyRaGNiKl9DGundUh+Lhnu2iMzn/3R31nkhomqtun5pplV+xt+"
    "WZEE3ciqzW9NVVm1gTCo0yFS2T58gH536BJhD6Ud3njLxX+R0OedFX1+dniEHwnvsGiz2Z"
    "SfMLX2k6BDo8FyeYogDXenabgLRsQT1kqFECAmB9DMSa/6HqKV2fZhUrQS0nygw+uYdsqK"
    "I7/t2LoZeW5RTjY/sM5MpVjq4jr/Y1bxbjWyqwoP16frq1/y4fWUq9rpXySKmFqtI04EyP"
    "akyWSyFVly0qmW9kRRS3vSrKW1Q8LZWMehW0FCYr/RHl0bu+56sywCYZLNnuQlsR/WmWMB"
    "t5XAzA4cbaOYYJ7Wt+4RSDLsGJSSoe116j8QCdHtal8BGAO721b5kppjmRNQle1agiDVVS"
    "PVlYuaFaaOrUl3BQeMazDOU+pCngQRh5IaBpUlWcWBZNGXLJCLB7l43xPtHiHzyArJo0Oe"
    "NAV8HTqYjG/YAfsv4iHbZNcLf4fd4cyyfCHZx5SZ6DfZZ9dnBpm1ykfQei8L5V4SNi/VfB"
    "jpgGmHhCFrVY7ttRsfZPKYInSnCDJ5IJPHJOdr/5k8W3a+mkbvtn0kjAcicUy1r+cCMAq6"
    "t9C6GgpBtr1JgmkOtqHJM2FkIYimAXOTuMknEssluzNVmSxhOQZMlVHKgCmYKmCq7FrngK"
    "IDKDqAogMoOjB8p4SiAyg6gKIDKDoYQboyFB18D5MMRQfjnmA40XL4sMB96K+stOOmlp5d"
    "w4GyvbaynTB5h10s1bdfmwIBCHOwj5l7hgUFdsN/njuky38VB/z3FB4Tej9tGB0TWk3t1z"
    "x0DY5VV6CheZN7yq3BiZO32Jvf+c83xPZDafixOmCqikJG6VArLMe+2nBttiQow6EsXvIm"
    "Qv6Th9KnTJFHHkmInkKHUuIhx0O+R3gHNcqRSz9gw9lneBH7GPbMqNmJbZiP2CBa+kC0XO"
    "3ZcIjRtcTo2gOjqoBSWx3sPgSR1iQcIkcQOdpDenenSO4qFeiReDFhvyAv+eqSjCBxgHJL"
    "DtOhll2OfXVLZls9+4myKUEZGmGKsPeCuB8ROVG6LcarbIeMCIoDRH3+d6+5+278NEhLMv"
    "gno9p99R3aEK3YA2c27PlD7/kr36NLV0KwYtMXMLDr7+Oufys2lpLZ4bXGUwozvD5yyJTg"
    "L8LBjWz7/Ap7sZF7MaQIbyFFOGmipedtyAAj3BP7Tw8GxWNoxeO7SMAWN1KTsrDvHNdln2"
    "9xGiVS5O+311fyNd4A1g0ox6boP8h1on1UBBU0c0oqVlMjebWepzqtmkP8AfXkVUisXGcq"
    "9s6KJd48WmOOBRicv2jy/Np8i3LXSpwVgDDHJs8xfsIOjay2g9aUDVhrUOjBqtGgb5kxqs"
    "F3DgGeNXhOX1qqjctZLgADVS3tzlgfpIbGWQV+SC3NdIwqqhemDfKK9G+2Q7+Wyc7SUSmb"
    "WptnA4RaS7wGG0MNZK0CoUv9QXv1QaPHFuZJbwvN4ySqqBGWPXaS2AqBXaeZt1OOpCS3ih"
    "ERMpo22L2dqZ78X2PF5uNN9u+ZVJO0N4HccfVtLyOSOoZ/iQKr32SrH3rQ7fr3lTZG1ua/"
    "AoPm8NAAsG/xNkBz+LIHeD/1Y2X/8b1a6l0JrvzEK/SyN0BXnz992lmdkxD1zevNXsmyEs"
    "rSuiVbWUJJ3Otp1r8vHXuJMgjiQVwyR0/JRf8eYSQ+mRcgcQ1kUputtR8iSez60kgcC0jo"
    "sNlkSzukaWYXJF2bsB1MUXuil0PJSsM+zoePxtTozTauLH5NU6KOBYPCZIMimy3iSQRXp3"
    "nOkDDLJs8ydMbY9RmGoqKkOQkSMFQ59GVCqo/D1rZ06oUKezYlXU0dyZKEphl9Emxw04wz"
    "ptfdJPtMw4DMb01VRqOd6YXmNOtXpDuMs/qjrzyHdkuMd5TTjAgLkBGG2PovuOHWq6RcoT"
    "1VvgBAivwmKfJ+HOgt7BIxujSH/hOm4mC+ZgVCFbmdCgToCdvdHjWk1Pg6yXqWKC/XeTq0"
    "QnXJQyhF6rQ5Sgx4mbflZVacq6DqabzpuQqGTcXA2k3gYnutbaAChDo047YB0KW2WDMOyU"
    "LQkdqM7cIEXy+kC/WeLtSuw7/qqPiQwX7+9Ya4uMX1I+rmF1m4fj837Abh35pWTgdX+bVH"
    "Zj77Y3hH+U7lxXB+8s2Nx2QdthmQ+SJtNyIT29HKc0/AgBznNjRVGJBB6M9jW6u4VYCM0D"
    "nev+oLxT3DFvfYL3yUBsEFYIQM9798/4yxRx0qKZ5SSWkRBRkiaxtt7NtTKwil6lf7Aq+i"
    "RrjKj7rUDR+1Fw4fNSqHQxL57qPMHlP5UUvMCEkeRlgvEx05PfBDK2ScIiFovGnQONP5Nb"
    "VuEQU+uJ6cQC0Nk7Q9QEW4cL/moKthLa49A9LPvv0/mHdpQQ=="
)
