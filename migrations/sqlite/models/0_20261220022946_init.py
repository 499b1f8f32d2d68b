from tortoise import BaseDBAsyncClient

RUN_IN_TRANSACTION = True


async def upgrade(db: BaseDBAsyncClient) -> str:
    return """
        BEGIN;
        CREATE TABLE IF NOT EXISTS "aerich" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "version" VARCHAR(255) NOT NULL,
    "app" VARCHAR(100) NOT NULL,
    "content" JSON NOT NULL
);
CREATE TABLE IF NOT EXISTS "audit_entry" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "at" TIMESTAMP NOT NULL,
    "actor" VARCHAR(254) NOT NULL,
    "action" VARCHAR(64) NOT NULL,
    "subject" VARCHAR(254) NOT NULL,
    "before" JSON,
    "after" JSON
);
CREATE INDEX IF NOT EXISTS "idx_audit_entry_subject_a57072" ON "audit_entry" ("subject");
CREATE TABLE IF NOT EXISTS "counter" (
    "name" VARCHAR(100) NOT NULL PRIMARY KEY,
    "value" BIGINT NOT NULL
) /* A running number without gaps: a rollback takes the increment back, unlike a sequence. */;
CREATE TABLE IF NOT EXISTS "idempotency_key" (
    "digest" VARCHAR(64) NOT NULL PRIMARY KEY,
    "fingerprint" VARCHAR(64) NOT NULL,
    "result" VARCHAR(64) NOT NULL
);
CREATE TABLE IF NOT EXISTS "rate_window" (
    "key" VARCHAR(64) NOT NULL PRIMARY KEY,
    "ends_at" BIGINT NOT NULL,
    "hits" INT NOT NULL
);
CREATE INDEX IF NOT EXISTS "idx_rate_window_ends_at_064b41" ON "rate_window" ("ends_at");
CREATE TABLE IF NOT EXISTS "shop_state" (
    "id" INT NOT NULL PRIMARY KEY,
    "mode" VARCHAR(4) NOT NULL,
    "secret" VARCHAR(64) NOT NULL,
    "catalog_version" BIGINT NOT NULL,
    "clock_stopped_at" TIMESTAMP
) /* The one row that every process watches. */;
CREATE TABLE IF NOT EXISTS "catalog_entry" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "section" VARCHAR(32) NOT NULL,
    "key" VARCHAR(64) NOT NULL,
    "position" INT NOT NULL,
    "document" TEXT NOT NULL,
    "revision" BIGINT NOT NULL,
    CONSTRAINT "uid_catalog_ent_section_15fc54" UNIQUE ("section", "key")
) /* One entry of any section, without its prices. Entries are archived, never deleted. */;
CREATE INDEX IF NOT EXISTS "idx_catalog_ent_revisio_5f8ff3" ON "catalog_entry" ("revision");
CREATE TABLE IF NOT EXISTS "matrix_cell" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "option_key" VARCHAR(64) NOT NULL,
    "value_key" VARCHAR(64) NOT NULL,
    "cycle" VARCHAR(64) NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "price" BIGINT NOT NULL,
    "setup_fee" BIGINT,
    "list_price" BIGINT,
    "entry_id" INT NOT NULL REFERENCES "catalog_entry" ("id") ON DELETE RESTRICT,
    CONSTRAINT "uid_matrix_cell_entry_i_d0c0a7" UNIQUE ("entry_id", "option_key", "value_key", "cycle", "currency")
);
CREATE TABLE IF NOT EXISTS "price_list_row" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "option_key" VARCHAR(64) NOT NULL,
    "value_key" VARCHAR(64) NOT NULL,
    "cycle" VARCHAR(64) NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "product" VARCHAR(64) NOT NULL,
    "min_quantity" BIGINT NOT NULL,
    "price" BIGINT,
    "setup_fee" BIGINT,
    "list_price" BIGINT,
    "entry_id" INT NOT NULL REFERENCES "catalog_entry" ("id") ON DELETE RESTRICT,
    CONSTRAINT "uid_price_list__entry_i_ee27f8" UNIQUE ("entry_id", "product", "option_key", "value_key", "cycle", "currency", "min_quantity")
) /* A row of a price list. Its amounts are in millionths of the currency's main unit. */;
CREATE INDEX IF NOT EXISTS "idx_price_list__entry_i_c2098d" ON "price_list_row" ("entry_id");
CREATE TABLE IF NOT EXISTS "outbox_message" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "channel" VARCHAR(16) NOT NULL /* Channel */,
    "topic" VARCHAR(64) NOT NULL,
    "destination" VARCHAR(2000) NOT NULL,
    "payload" JSON NOT NULL,
    "status" VARCHAR(16) NOT NULL /* DeliveryStatus */,
    "created_at" TIMESTAMP NOT NULL,
    "due_at" TIMESTAMP,
    "tries" INT NOT NULL,
    "log" JSON NOT NULL
);
CREATE INDEX IF NOT EXISTS "idx_outbox_mess_due_at_64bdb2" ON "outbox_message" ("due_at");
CREATE TABLE IF NOT EXISTS "admin" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "name" VARCHAR(200) NOT NULL UNIQUE,
    "password_hash" VARCHAR(255)
);
CREATE TABLE IF NOT EXISTS "customer" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "email" VARCHAR(254) NOT NULL,
    "email_key" VARCHAR(254) NOT NULL,
    "login" VARCHAR(254) UNIQUE,
    "password_hash" VARCHAR(255),
    "email_verified" INT NOT NULL,
    "name" VARCHAR(200) NOT NULL,
    "company" VARCHAR(200) NOT NULL,
    "address" VARCHAR(500) NOT NULL,
    "country" VARCHAR(2) NOT NULL,
    "region" VARCHAR(50) NOT NULL,
    "vat_number" VARCHAR(20) NOT NULL,
    "vat_verified" INT NOT NULL,
    "tax_exempt" INT NOT NULL,
    "group_key" VARCHAR(64) NOT NULL,
    "archived" INT NOT NULL,
    "created_at" TIMESTAMP NOT NULL
) /* An account, or one guest order's buyer. A guest's row never touches an account's. */;
CREATE INDEX IF NOT EXISTS "idx_customer_email_k_feb819" ON "customer" ("email_key");
CREATE TABLE IF NOT EXISTS "token" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "digest" VARCHAR(64) NOT NULL UNIQUE,
    "purpose" VARCHAR(16) NOT NULL /* Purpose */,
    "label" VARCHAR(200) NOT NULL,
    "created_at" TIMESTAMP NOT NULL,
    "expires_at" TIMESTAMP,
    "admin_id" INT REFERENCES "admin" ("id") ON DELETE CASCADE,
    "customer_id" BIGINT REFERENCES "customer" ("id") ON DELETE CASCADE
) /* Only the secret's hash is stored. Deleting the row revokes it. */;
CREATE INDEX IF NOT EXISTS "idx_token_expires_cba27c" ON "token" ("expires_at");
CREATE INDEX IF NOT EXISTS "idx_token_admin_i_c3bbda" ON "token" ("admin_id");
CREATE INDEX IF NOT EXISTS "idx_token_custome_0982ab" ON "token" ("customer_id");
CREATE TABLE IF NOT EXISTS "coupon_use" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "code" VARCHAR(64) NOT NULL,
    "email_key" VARCHAR(254) NOT NULL,
    "order_reference" VARCHAR(40) NOT NULL UNIQUE
);
CREATE INDEX IF NOT EXISTS "idx_coupon_use_code_d51b74" ON "coupon_use" ("code", "email_key");
CREATE TABLE IF NOT EXISTS "invoice" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "store" VARCHAR(64) NOT NULL,
    "sequence" BIGINT NOT NULL,
    "number" VARCHAR(230) NOT NULL,
    "issued_at" TIMESTAMP NOT NULL,
    "time_zone" VARCHAR(64) NOT NULL,
    "seller" JSON NOT NULL,
    "buyer" JSON NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "lines" JSON NOT NULL,
    "tax" BIGINT NOT NULL,
    "total" BIGINT NOT NULL,
    "status" VARCHAR(16) NOT NULL /* InvoiceStatus */,
    "for_order" INT NOT NULL,
    "due_at" TIMESTAMP,
    "paid" BIGINT NOT NULL,
    "credit_applied" BIGINT NOT NULL,
    "credited" BIGINT NOT NULL,
    "surplus" BIGINT NOT NULL,
    "lapse_at" TIMESTAMP,
    "collect_at" TIMESTAMP,
    "attempts" INT NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT,
    CONSTRAINT "uid_invoice_store_75a977" UNIQUE ("store", "sequence")
);
CREATE INDEX IF NOT EXISTS "idx_invoice_number_e4a8aa" ON "invoice" ("number");
CREATE INDEX IF NOT EXISTS "idx_invoice_custome_59a26b" ON "invoice" ("customer_id");
CREATE INDEX IF NOT EXISTS "idx_invoice_lapse_a_8295cc" ON "invoice" ("lapse_at", "id");
CREATE INDEX IF NOT EXISTS "idx_invoice_collect_3a9cbe" ON "invoice" ("collect_at", "id");
CREATE TABLE IF NOT EXISTS "credit_entry" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "amount" BIGINT NOT NULL,
    "at" TIMESTAMP NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT,
    "invoice_id" BIGINT NOT NULL REFERENCES "invoice" ("id") ON DELETE RESTRICT
) /* A customer's credit is the sum of these, per currency. Spending it is a negative entry. */;
CREATE INDEX IF NOT EXISTS "idx_credit_entr_custome_a6f07c" ON "credit_entry" ("customer_id");
CREATE INDEX IF NOT EXISTS "idx_credit_entr_invoice_4a22e1" ON "credit_entry" ("invoice_id");
CREATE TABLE IF NOT EXISTS "credit_note" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "store" VARCHAR(64) NOT NULL,
    "sequence" BIGINT NOT NULL,
    "number" VARCHAR(230) NOT NULL,
    "issued_at" TIMESTAMP NOT NULL,
    "time_zone" VARCHAR(64) NOT NULL,
    "seller" JSON NOT NULL,
    "buyer" JSON NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "lines" JSON NOT NULL,
    "tax" BIGINT NOT NULL,
    "total" BIGINT NOT NULL,
    "reason" VARCHAR(200) NOT NULL,
    "invoice_id" BIGINT NOT NULL REFERENCES "invoice" ("id") ON DELETE RESTRICT,
    CONSTRAINT "uid_credit_note_store_29e0c5" UNIQUE ("store", "sequence")
);
CREATE INDEX IF NOT EXISTS "idx_credit_note_number_d0e670" ON "credit_note" ("number");
CREATE INDEX IF NOT EXISTS "idx_credit_note_invoice_9f11f2" ON "credit_note" ("invoice_id");
CREATE TABLE IF NOT EXISTS "payment" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "gateway" VARCHAR(64) NOT NULL,
    "status" VARCHAR(16) NOT NULL /* PaymentStatus */,
    "currency" VARCHAR(3) NOT NULL,
    "amount" BIGINT NOT NULL,
    "reference" TEXT,
    "message" VARCHAR(500) NOT NULL,
    "created_at" TIMESTAMP NOT NULL,
    "called_at" TIMESTAMP NOT NULL,
    "check_at" TIMESTAMP,
    "for_subscription" VARCHAR(40),
    "token" TEXT,
    "stored" INT NOT NULL,
    "automatic" INT NOT NULL,
    "redirect_url" TEXT,
    "refunded" BIGINT NOT NULL,
    "surplus" BIGINT NOT NULL,
    "needs_review" INT NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT,
    "invoice_id" BIGINT REFERENCES "invoice" ("id") ON DELETE RESTRICT
) /* One attempt. With an amount of zero it only saves a card. */;
CREATE INDEX IF NOT EXISTS "idx_payment_check_a_64b9ee" ON "payment" ("check_at");
CREATE INDEX IF NOT EXISTS "idx_payment_needs_r_204144" ON "payment" ("needs_review");
CREATE INDEX IF NOT EXISTS "idx_payment_custome_9a9aca" ON "payment" ("customer_id");
CREATE INDEX IF NOT EXISTS "idx_payment_invoice_d0b07a" ON "payment" ("invoice_id");
CREATE TABLE IF NOT EXISTS "payment_method" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "gateway" VARCHAR(64) NOT NULL,
    "token" TEXT NOT NULL,
    "label" VARCHAR(200) NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_payment_met_custome_2e200e" ON "payment_method" ("customer_id");
CREATE TABLE IF NOT EXISTS "refund" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "gateway" VARCHAR(64) NOT NULL,
    "status" VARCHAR(16) NOT NULL /* PaymentStatus */,
    "currency" VARCHAR(3) NOT NULL,
    "amount" BIGINT NOT NULL,
    "reference" TEXT,
    "message" VARCHAR(500) NOT NULL,
    "created_at" TIMESTAMP NOT NULL,
    "called_at" TIMESTAMP NOT NULL,
    "check_at" TIMESTAMP,
    "reason" VARCHAR(200) NOT NULL,
    "from_credit" BIGINT NOT NULL,
    "from_balance" BIGINT NOT NULL,
    "invoice_id" BIGINT NOT NULL REFERENCES "invoice" ("id") ON DELETE RESTRICT,
    "payment_id" BIGINT NOT NULL REFERENCES "payment" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_refund_check_a_8733b6" ON "refund" ("check_at");
CREATE INDEX IF NOT EXISTS "idx_refund_invoice_1a7b50" ON "refund" ("invoice_id");
CREATE INDEX IF NOT EXISTS "idx_refund_payment_9157c2" ON "refund" ("payment_id");
CREATE TABLE IF NOT EXISTS "sandbox_record" (
    "key" VARCHAR(40) NOT NULL PRIMARY KEY,
    "status" VARCHAR(16) NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "amount" BIGINT NOT NULL
) /* The sandbox gateway's own record, never written in one of the shop's transactions. */;
CREATE TABLE IF NOT EXISTS "revenue_change" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "at" TIMESTAMP NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "monthly" BIGINT NOT NULL
) /* Recurring revenue at any time is the sum of these up to then. */;
CREATE TABLE IF NOT EXISTS "subscription" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "public_id" VARCHAR(40) NOT NULL UNIQUE,
    "store" VARCHAR(64) NOT NULL,
    "currency" VARCHAR(3) NOT NULL,
    "status" VARCHAR(16) NOT NULL /* SubscriptionStatus */,
    "billing_state" JSON NOT NULL,
    "created_at" TIMESTAMP NOT NULL,
    "ends_at" TIMESTAMP,
    "cancel_at" TIMESTAMP,
    "awaits_order" INT NOT NULL,
    "held" INT NOT NULL,
    "fault" VARCHAR(500),
    "import_key" VARCHAR(64) UNIQUE,
    "revision" INT NOT NULL,
    "name" VARCHAR(200) NOT NULL,
    "monthly" BIGINT NOT NULL,
    "due_at" TIMESTAMP,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT,
    "method_id" BIGINT REFERENCES "payment_method" ("id") ON DELETE SET NULL
);
CREATE INDEX IF NOT EXISTS "idx_subscriptio_fault_98cd90" ON "subscription" ("fault");
CREATE INDEX IF NOT EXISTS "idx_subscriptio_custome_818bf2" ON "subscription" ("customer_id");
CREATE INDEX IF NOT EXISTS "idx_subscriptio_method__bcf39f" ON "subscription" ("method_id");
CREATE INDEX IF NOT EXISTS "idx_subscriptio_due_at_f2e634" ON "subscription" ("due_at", "id");
CREATE TABLE IF NOT EXISTS "subscription_invoice" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "item" INT NOT NULL,
    "period_start" TIMESTAMP,
    "period_end" TIMESTAMP,
    "invoice_id" BIGINT NOT NULL REFERENCES "invoice" ("id") ON DELETE RESTRICT,
    "subscription_id" BIGINT NOT NULL REFERENCES "subscription" ("id") ON DELETE RESTRICT,
    CONSTRAINT "uid_subscriptio_subscri_2eb43b" UNIQUE ("subscription_id", "period_start")
) /* Which invoice billed which of a subscription's time. */;
CREATE INDEX IF NOT EXISTS "idx_subscriptio_invoice_08696e" ON "subscription_invoice" ("invoice_id");
CREATE TABLE IF NOT EXISTS "cart" (
    "id" VARCHAR(64) NOT NULL PRIMARY KEY,
    "edition" VARCHAR(40) NOT NULL,
    "items" JSON NOT NULL,
    "coupon" VARCHAR(64) NOT NULL,
    "updated_at" TIMESTAMP NOT NULL
);
CREATE INDEX IF NOT EXISTS "idx_cart_updated_d154b0" ON "cart" ("updated_at");
CREATE TABLE IF NOT EXISTS "customer_order" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "reference" VARCHAR(40) NOT NULL UNIQUE,
    "placed_at" TIMESTAMP NOT NULL,
    "coupon" VARCHAR(64) NOT NULL,
    "customer_id" BIGINT NOT NULL REFERENCES "customer" ("id") ON DELETE RESTRICT,
    "invoice_id" BIGINT NOT NULL UNIQUE REFERENCES "invoice" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_customer_or_custome_96b412" ON "customer_order" ("customer_id");
CREATE TABLE IF NOT EXISTS "order_item" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "product" VARCHAR(64) NOT NULL,
    "name" VARCHAR(200) NOT NULL,
    "cycle" VARCHAR(64) NOT NULL,
    "quantity" BIGINT NOT NULL,
    "unit_price" VARCHAR(32) NOT NULL,
    "resolver" VARCHAR(200) NOT NULL,
    "choices" JSON NOT NULL,
    "order_id" BIGINT NOT NULL REFERENCES "customer_order" ("id") ON DELETE RESTRICT
);
CREATE INDEX IF NOT EXISTS "idx_order_item_order_i_a417da" ON "order_item" ("order_id");"""


async def downgrade(db: BaseDBAsyncClient) -> str:
    return """
        """


MODELS_STATE = (
    "eJztXetv4za2/1cIf5ku4A2mecz0Li4ukMmk3WwnSZG4t8UOCoGRGVsbWVQlKo/dO//7Jf"
    "WkJEoRbcmmlfOh0xmRR5J/pM77HP5nsqJz4oYHpyRw7OXkb+g/Ew+vCP9LZWSKJtj3i+vi"
    "AsN3bjwVF3PuQhZgm/Gr99gNCb80J6EdOD5zqMevepHriovU5hMdb1Fcijznz4hYjC4IW5"
    "KAD3z9g192vDl5JmH2T//BuneIOy+9qjMXz46vW+zFj69deOzHeKJ42p1lUzdaecVk/4Ut"
    "qZfPdjwmri6IRwLMiLg9CyLx+uLt0t+Z/aLkTYspyStKNHNyjyOXST/3ziquTSzr6npm3Z"
    "7PLGuiAZBNPQEuf9Uw/vUL8Qp/Pfz++OPxD0cfjn/gU+LXzK98/JY8ugAmIYzhuZpNvsXj"
    "mOFkRoxxAeojCULxSjVkz5Y4UEMrkVTw5S9exTdDsw3g7EKBcLGrtgHxCj9bLvEWTHwahy"
    "cnLYD+7+nN2d9Pb77js/4iHkn5Z5B8HVfp0GEyJlAvUBYflQbC6fQRovv9+/cd0OWzGtGN"
    "x8ro8icyknzaZYT/cXt9pUZYIqmgPHdshv4PuU5Y4xV7gHYLuAIMcedVGP7pyph+d3n6ex"
    "Xusy/Xn2JwaMgWQXyX+AafOPSCQd8/SNxEXLjD9sMTDuZWbYQe0qa59aHV4ap6BXt4EQMp"
    "frH4fZnIiuYOO/dY8KIUaMVou1AT8yySTzRGsn1yFm9FuP3X4eHR0cfD90cffjg5/vjx5I"
    "f3uZSrD7WJu08XPwmJV9rKr4tArOAcnzmCzFmRBv6sZBwpyUH2l3Gxj9nF5fnt7PTylxIP"
    "+Xw6Oxcjh/HVl8rV7z5U+Ep+E/TbxezvSPwT/fP66rzKavJ5s39OxDvhiFHLo08WnsuYZJ"
    "ezS2WZazMaaEndjGCEcvfw5LiTVnPcotUc17Qam2mqjgXFCDH+0AXiD80If6gBHEZ3/yK2"
    "gj01IyyRDAXxViXE8Lv4jtzTgOgojwXFRrpjiqMpm3kbqmOJe9wzouDPzbDnBID6XirsZz"
    "TyWKwY17T1bKhVVbelSa+p6ZNTFESex5Hnb7G6IwF6cvimiRhaYD/8G8IooK4rfhdi+IGE"
    "iKvsyPHsgKy4LYDEwBRFnus8ED43JHyveDY5mFTWdMDHbGBOxP/XkBnZ/H4Exm4tiqG8DS"
    "0eNOxGCrjb7Lec5HUTbh+0oK1ZcYYwsos5WfmU8U/15Wei9D5UZrSyNaeYaz2QHXoh5s6C"
    "hFrKZkExOtbRlzLfzDfu+cuQwA8cleeyGfMKGdhRHeworg+J99VAuaAAgBsANoQZ3/BV+I"
    "3DGnuBaoxYGm1lwmItradi4k4YcMr9u+7RdDqwXm3WS7x5aKncvm1Km0Q0lNo2Vt97gfzS"
    "YWEd9kbMs+lj0pM3CuUbwnRvl9S/ZRx6Fc8tBltZbsinWWE+71WLfsZNZ+oRblE/cTMaM0"
    "QeSfCC/IDaJAzRE2b2koR1E12DzrTkFPMZ98DZKWLb6IjEbP4IlbYuQrFZJtZDC8QOiF5k"
    "IacYIbr92xw239MuXViNCVZtuoaCeHsi8P2oNA7bpfYDlzPU98lcqfS1x/pV9D1E/vcnDL"
    "EXgX9D9KI44ehGbYrmY61aUfbld89Imlxz5Saejug9wt4L4pxajE3zYATXorm+43B95wCJ"
    "13BIiHBA+H/20nkk8ynyhFKE+NsQvmPrOtQwj1CoW18n6Z3FuDBw/4Ds4B3qX9JiaKgJI8"
    "7xODrsoCccHTbqCWKoLJ926fQxCtr+VTAuWBz19m1kDDIJOB0U6hR/YrRSJlvPyHMDqDLN"
    "KDZum7Z0/vuspCjVkjZyZenL9dVP2fRqJkc1fvHo6BsRMhV4LPcwznyJOSDPZ8R1G1TK8o"
    "RWvXIVT7VsPrf/AMfXSa6uUj9jn3mSg/0iwBV/iYJAhLk3U+ogMb5fU7lZ+yvWsqt2klBY"
    "oKR0V1Ia0odayu8EAUCs44rLGFBXiHMCgLcLvBlb10FYohkhyEddrMRmI7FmyAjHSh3eS8"
    "ejwa9eGiMt2zEZxZiMmC17jkPCIt+6J3rIl6jWQt8w1/BuwBfZ/Jb+vi+TAfzrwh/r85aW"
    "T1UmGRPX6TdfowJxHd8faUCchfczeYlhvuCvhD3ldlbEFfYM4W/ZHsquFp9fgJ9ye7C0tT"
    "gASQxBDNyc385uLs440rux0GcOCRps82xo2maVx5zKiplW0DHzUJSc0Kc4DpMEXOLCpwN0"
    "wUKEV6JEJgm8OB5aOa7LidgyFNNF6Ummdr0L0YrjjfhGYMqilv6f0O428AM6j5KyxU4eBL"
    "EEjmf9GWGPOQw8CkaJEfAogEdh3BCDRwE8CnvuUcjlbVeAJZIR4tv/Ji7pJ1o6R5VyTNbU"
    "lu3YBg9CG/rgPRjSc9aGPLjOBnedtcEPvrNR+872LS9x71xn2wR47z1nlyQMcbxL6lkt6d"
    "C0zXNGI3ZHn62VNBdaN745f5If3bmOreS1LYaMTDS66unjLi1vjps73hzX2+susecRVw3x"
    "uRetaty2bJgX5CbbjeLXZO+p3WfoQwfMv6/WxEhdhj5UMWfUd2ydTZ0TmIyxMbY5fy3meF"
    "jXGV0hGyHUh+87tcwS05p7LL6vt+j28YtLsYJNN7f7k0igRfcGfRZFiX2kaLrQjXsX1Cbv"
    "9sln4jqirP82f93d83A7IAKYdWpOS5TQZ9q4ctOSLOGWg/4SF1RbKSbegW06isWNC1k1HD"
    "n5/NGU6/dWOebShY74T6dvX/RP/vs+8uIaVnQXOS5X+MID8bz/meyxQmBIRdPpfOV4E4XP"
    "JxmYtp7UkU8xxtHzVrw8g9WXQ6fiwu7qZna1WV11oysMnyj/Zpc4XGp5yKqEa+FtWjBomG"
    "O+DOGsZ1HI6Kqhu3o21spfbXnW61moHsJ23JF9imgQN1hbRCRk/B9zErwLuex8IcEBOk0u"
    "8wsipzTpAcJoJFquIZzf452ib9sgTwBPP3j6xyIz+vf0kxV2Gvz8DXHrjMBk59DaEmKAw2"
    "ZiwCzNni8lIjjVpxPQ3Hx0tHz7OUEvuo5BbGIQeEG13IJqWWccXLdx+E1VmgilLsFeGwOR"
    "iSuo33HqoRh2fmW7rpNP19dfSq6TTxfVTju/Xn46v/nu+3gZ+CSHlXQRU6xUs/b2EHaqTV"
    "c+9vSy/QuS7aE8GcoDuAWM8XwekLAhDKjGWCIZHcYnnTA+acH4RLWPI3ViYts+zklGh3GX"
    "VonNnRJrjRIDstBM1ygoRoftSbft27J761WDzErOsNOBuEw1OpgPu3HiFkasgnlNLa5KCj"
    "qchg7H+LLyn7fyVae+tKFeJgTMNTBfBDTydbhJTLD9QuQtMZP+0xiz5tqaW1omgw2tsaEh"
    "o2udBdiLpB+NMF5pP8wdFvfqV6YJfUrpf/z5hrhNacNZkC6+13lmDezn8tfqkUqfj+M9Un"
    "FCwGZAXSR3GStIPn4RvbI3BOmX5C4jB8laEf7j5/1gdRnfa6yIhdFdfvMN8bqVbjVWuOIc"
    "gw1xuhb3GBNAQ+avzOgDUWYGJgPTtswVlk/pcFaO+xL3KUtOM3sXIhGHQk6IQka5BD5An0"
    "WJLIcnniUySgLyyO8fIlWntM1vBwkpkJACCSlNCSlwJP2wB+REAbedGmKbr9eGSeQmhzon"
    "vxTvufuqMP7jm2qpGxJTMoLROcSGCSaDj2asPppSPsyz7/DbrbHMZUqovjN4keOSH71OSj"
    "LJQC2s9q8AR+6smST5K0FtPZG4TDgeaHdxnFhlh9dXQruTVV4/t1dL0ORpmFa6WMkfdamL"
    "1dnp7dnp5/OJco/3AKtcOTNKZCuftRrcHVU00cin3q8hmahKmvLBaWtNUzzNisLhO4R95Q"
    "+bx48p0vX/AN+Nkb6bbKW6Z+nNjbdyjXEqmFviMrZiojhIYQXknojO51o7WkE6On9ZP+5I"
    "U+p7pfQAlTwsZw+0SMQiZeGlW8jkFGVKwrsQJeQiwBFHPaJVeu6LIPRJkB//coBufeLNRe"
    "AjmY6RRxaYOY8Exc9WnToz2HMgyLKvghoOgqhytZ4PgkgOdKrj23LGXkECBxNo7nQJd22/"
    "Jbil98BjuVP/WoeFHasIqSUZai9AmQ7w78nBuRtnnGEr0Yc3rmjYr9jtPaDba1qtieCWP3"
    "CjDkNIrLcrytS+zmJ02sG087KJvXo7v07ijDZx45DwQbGX4NBNYzjwtMWIgky1LWSq5V9H"
    "V4BzghHaqP07lXOeo8VHZCqwVddWqfXLwocvCd9hP6WjTllrRy1Za0c19uGEYbRW0lqJEJ"
    "wDRjsHxBJY/6aelpwoEYGs6CQrXFfFrpp7jRcUcNLIBieNxA1ZdXDPCQD2DWCHIMnQQRLX"
    "8VRVyy2HF2QEsLE32NgMP2sFptL5oOmvrekzyrCiOKUN84wCUF8b9YDgULezWUYxQuY9SF"
    "kQhIWMCgtB3GIMcYsMe0XQQlqW5oiFtAu2H634OnGxH2ansHF0+bhI4uamoM2kqxDVgKiG"
    "sUsBUY399lRBVAOiGkbwDohqGOJJgagGyAqIahjkhYSoBkQ1zGAqENUYw8aGqAZENd4C6i"
    "HDLGo4cOj13nIFtcmMfJK6OW/zt919g7l7Glg0az1b8Sq0nQpQooNjATSOBZhHZA0bt6Da"
    "Sg8yU2Tq3tm3Plb5mFuER0awPdnxflSCI61jwb7vKg9JaoG+TgqLsMkirAU/AL+R2hQFvq"
    "vSm1pwl2gA9vVgl2PBOlJcpgM5brIcL0f2dda4TAmrbPIqY8bEWX0K/tncMlYiGQ37HEfH"
    "WNNCpiakzkFHhd47KvSUPVfpzKf4XFK6a4/MKP+jvzOEzJQo6iOENBIMs2PMFAmG0glnzQ"
    "mGvjSpw9lABKWy4AD95rAlwh5Kml2J7nP/JgEVTeaoOPMnxI9ENJuz+WqqjgXa4E7QrM5g"
    "vjxFkJG404zEBQfiCWtFhSUSk2MJ5mSavIXATSo+TArcQMYDNLsck6SUC9waW1TPyHODcr"
    "J5c2ozlWKlm+X891nJw1JLNMm9LF+ur37KplezT8qor0gYcrVah51IJKM7beykU1nhSUtZ"
    "4QmcNvZGvYo2dt31VlkmhEU2e5GXxH5YZ40lOjhOzuAFFhlOYeXw8q6SUUU7BqVkaHs9P5"
    "u7q9qXE4wB3W2rfMmp4wonYFviX0EEWX8aWX+C1awwc2xNuEt0gLgG4iK7KBCB+ChQpHO3"
    "WZJlOuAs+pyFW+MR/6V6+WAy0Wgi65AP9hZg9wiZh1ZAHh3ypMngq6SD8fiaHbD/LB6yTX"
    "a98XfYKMssyxeSfUxZiX6TfXZ9fIpZu3wEXcjSUO4l4etSzodRTph2SBiyVsXcIQ+Nhkwe"
    "yOQxdikgk2ffM3m27Hw1Dd5t+0g4DkThmGrezznBKODeQhdfMA/BPjFvJYwsRtBUom9iV+"
    "1EoT2nI61qc1DMAXV5lDwA1GVQl81SMCDxHRLfIfEdEt/Nk5SQ+A6J75D4DonvI0iZhcT3"
    "t7DIkPg+7gWGA+aGd03fB3RlJQ3wtPTsCh0o22sr2zGSd9jFSn37tSWQCGEN9jF7zLCgwG"
    "7wz/JXdPEv0wH+PYXHpP5DG0bHpHZH+7UOXYNj5R1oaO7enmJrcPLeLfbmd/T5htg0UIYf"
    "yxOmbVHIMJlqBcXcV5t+zZYEpXQojZe8CxF98lBylynyyCMJ0FPgMEY85HiIekR08WKCck"
    "l9Pp0/wwv5Y/g9w3o3sGEesUG09IFoudrT6RCja4jRNQdG2wJKTbWY+xBEWhNwiBxB5GgP"
    "4d2dIrmrVKBH4kWEf0Fe/NMVGUHyhFaRHCRTLbuY+6pI5qKef6J8SVBKjTBD2HtBwo+InD"
    "ARi9EqlZAhQZGPGBV/9+rSd+O7QVqSwZ9Mm/TVd2hDtGIPnNkg84eW+SvqsaWrALhF6Es0"
    "IPX3Uerfys2NVHZ4pflRixlenTlkSvBX6Rw1Lj7/AFlspCyGFOEtpAjHjZz0vA0pwQhlYv"
    "/pwaB4DK14vIkEbFmQmpSFfee4Ln++JWBUcJGW8+6rhHA8+Cbn3kNi5VuwYok3D9dYY4kM"
    "zqEzeX1tIaLctRJnJUJYY5PXGD9hh4VrHbZeJYU+oBpN4pYpohp4ZySAswbOyUsrtXE1yj"
    "nBQFVLuzPWB6mhcVY+DZilmY5RpuoFaYO8Iv2b7aIRZ6js9t7o+5NJRtNAtbcTYeP/a2zY"
    "bL7JVrlJlQR7E34ZV8ffIo6go64XVKCrm6yrQ+eoXX9fSUtNbfxLZNBWGNp29c3eBmgrXH"
    "SP7afqo+hcu1dbvSvApU+8BC9/A3T165cvO6tOkGI1WZXIK7kRUjFJtxQJSypkeT058rel"
    "Yy9RSoJE6IXM0VN8kd4jjOQ7i7IBoYFU40tr30SRjvG1lu7hk8Dhq8m3dsCSfAxIlTRBHE"
    "xRc3qGw8hKwz7Opo/G1OjNNi5tfk1TokoLBoXJBkW6WsRTMK5O65xSwiqbvMpQz77r069k"
    "RUlzERTEkJvclwnZfpCqtqVTTS/esyXpauootiSUuvcJsMGl7mdcr7uJ5UzNgMyGpm1Go5"
    "3qhea02G4JUo4zZ7uv6GSzJSb6QGkeTS2RjDDE1n+avLBeFUnGzQmuOQEktm6S2EojX29j"
    "FxSj68naf5pD5M/XzBsuU24nbxg6OXa3Rw0pELyOcxUVyst1lsTYorpkIZQ84dEcJQa8zN"
    "vyMrd0Q2/rRLppN3TDlmJg7cZ3sb2WGCgRQvWIcWIAdKktVnpCshD0kTVDXJjg64V0od7T"
    "hZp1+FcdFZ9Ssh9/viEubnD9yLr5RRqu30+BXQP8W93K6eAqv/bIjPI/hneU75RfDOcn39"
    "x4jPdhkwGZbdJmIzK2Ha0s9wQMyHGKoWmLAekHdB7ZWiVpEskIneP9q75Q3DPwCdYvYpYG"
    "wDnBCBHuf/v+GWGPOUxRPNXGpWUqyBBZ22jjv55ZfqBUv5o3eJlqhLv86LBLl6TD5jZJh/"
    "WS1pC6jyp7rM2PWtCMEORhmPUy1pGTNv1aIeOEEoLGmwaNU51fU+uWqcAH15MTqKHNibYH"
    "KA8X7tcadDWs5b1nQPrZt/8H9ukLig=="
)
