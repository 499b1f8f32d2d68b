from tortoise import Model, fields


class CouponUse(Model):
    id = fields.BigIntField(primary_key=True)
    code = fields.CharField(64)
    email_key = fields.CharField(254)
    order_reference = fields.CharField(40, unique=True)

    class Meta:
        table = "coupon_use"
        indexes = (("code", "email_key"),)
