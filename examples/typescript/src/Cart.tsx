import { useMutation, useQuery } from "@apollo/client/react";
import { useState } from "react";
import { CartDocument, PlaceOrderDocument, RemoveCartItemDocument, UpdateCartItemDocument } from "./generated";
import type { CartViewFragment } from "./generated";
import { Problems } from "./Problems";

export function Cart({ id, onOrdered }: { id: string; onOrdered: () => void }) {
  const cart = useQuery(CartDocument, { variables: { id } }).data?.cart;
  const [updateItem] = useMutation(UpdateCartItemDocument);
  const [removeItem] = useMutation(RemoveCartItemDocument);
  const [placeOrder, placed] = useMutation(PlaceOrderDocument, {
    onCompleted: (data) => data.placeOrder.__typename === "Order" && onOrdered(),
  });
  // With the same key, a request that is sent again returns the same order.
  const [idempotencyKey] = useState(() => crypto.randomUUID());
  if (!cart) return null;

  const { quote } = cart;
  const refused = placed.data?.placeOrder;

  function addOne({ id: line, product, cycle, quantity, options }: CartViewFragment["items"][number]) {
    // A secret is read as null, and is kept when it is sent back so.
    const answers = options.map(({ __typename, ...answer }) => answer);
    updateItem({ variables: { cart: id, id: line, item: { product, cycle, quantity: quantity + 1, options: answers } } });
  }

  function order() {
    if (quote.__typename !== "Quote") return;
    const seen = { expectedTotal: quote.total.amount, expectedRenewalTotal: quote.renewalTotal.amount };
    placeOrder({ variables: { input: { cart: id, ...seen, pricedAt: quote.pricedAt, idempotencyKey } } });
  }

  return (
    <section aria-label="Cart">
      <h2>Cart</h2>
      <ul>
        {cart.items.map((item) => (
          <li key={item.id}>
            {item.quantity} × {item.product}, {item.cycle} <button onClick={() => addOne(item)}>One more</button>{" "}
            <button onClick={() => removeItem({ variables: { cart: id, id: item.id } })}>Remove</button>
          </li>
        ))}
      </ul>
      <Problems of={quote} />
      <Problems of={refused} />
      {refused?.__typename === "PriceChanged" && (
        <p role="alert">Nothing was ordered, as the total is now {refused.quote.total.formatted}.</p>
      )}
      {quote.__typename === "Quote" && <button onClick={order}>Order for {quote.total.formatted}</button>}
    </section>
  );
}
