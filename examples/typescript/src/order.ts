// Orders and pays in the demo shop: npm install && npm run build && npm start -- URL
import type { TypedDocumentNode } from "@graphql-typed-document-node/core";
import { print } from "graphql";
import { PayInvoiceDocument, PlaceOrderDocument, QuoteDocument, type QuoteInput } from "./generated.js";

const url = process.argv[2] ?? "http://127.0.0.1:8000/graphql";

async function send<Data, Variables>(document: TypedDocumentNode<Data, Variables>, variables: Variables) {
  const response = await fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query: print(document), variables }),
  });
  const { data, errors } = (await response.json()) as { data: Data; errors?: unknown };
  return errors ? fail(errors) : data;
}

function fail(reason: unknown): never {
  throw new Error(JSON.stringify(reason));
}

const selection: QuoteInput = {
  items: [
    {
      product: "business",
      cycle: "monthly",
      options: [{ option: "disk", value: "50gb" }, { option: "backups", checked: true }],
    },
  ],
};

const { quote } = await send(QuoteDocument, { input: selection });
if (quote.__typename !== "Quote") fail(quote);

const { placeOrder: order } = await send(PlaceOrderDocument, {
  input: {
    quote: selection,
    customer: { email: "buyer@example.com", name: "Example Buyer" },
    expectedTotal: quote.total.amount,
    pricedAt: quote.pricedAt,
    idempotencyKey: crypto.randomUUID(),
  },
});
if (order.__typename !== "Order") fail(order);

const { payInvoice: payment } = await send(PayInvoiceDocument, {
  input: { invoice: order.invoice.id, gateway: "sandbox", token: "ok", idempotencyKey: crypto.randomUUID() },
});
if (payment.__typename !== "Payment") fail(payment);

console.log(`${order.invoice.number}: ${payment.amount.formatted} ${payment.status}`);
