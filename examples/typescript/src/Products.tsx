import { useMutation, useQuery } from "@apollo/client/react";
import { useState } from "react";
import { AddCartItemDocument, ProductsDocument, QuoteDocument } from "./generated";
import type { OptionInput, ProductsQuery } from "./generated";
import { Problems } from "./Problems";

type Product = ProductsQuery["products"]["nodes"][number];
type Option = Product["optionGroups"][number]["options"][number];
type CartProps = { cart?: string; onAdded: (cart: string) => void };

export function Products(props: CartProps) {
  const { data } = useQuery(ProductsDocument);
  const [chosen, choose] = useState<Product>();
  return (
    <section>
      <h1>Products</h1>
      <ul>
        {data?.products.nodes.filter((each) => each.prices.length).map((each) => (
          <li key={each.slug}>
            <button onClick={() => choose(each)}>{each.name}</button> {each.prices[0].price.formatted}
          </li>
        ))}
      </ul>
      {chosen && <OrderForm key={chosen.slug} product={chosen} {...props} />}
    </section>
  );
}

function OrderForm({ product, cart, onAdded }: CartProps & { product: Product }) {
  const [cycle, setCycle] = useState(product.prices[0].cycle);
  const [answers, setAnswers] = useState<Record<string, OptionInput>>({});
  const item = { product: product.slug, cycle, options: Object.values(answers) };
  const quote = useQuery(QuoteDocument, { variables: { item } }).data?.quote;
  const [addItem, added] = useMutation(AddCartItemDocument, {
    onCompleted: ({ addCartItem }) => addCartItem.__typename === "Cart" && onAdded(addCartItem.id),
  });
  return (
    <div>
      <h2>{product.name}</h2>
      <label>
        Billing cycle{" "}
        <select onChange={(event) => setCycle(event.target.value)}>
          {product.prices.map((each) => <option key={each.cycle} value={each.cycle}>{each.cycleName}</option>)}
        </select>
      </label>
      {product.optionGroups.flatMap((group) => group.options).map((option) => (
        <label key={option.key}>
          {option.name}{" "}
          <Control
            option={option}
            onAnswer={(answer) => setAnswers({ ...answers, [option.key]: { option: option.key, ...answer } })}
          />
        </label>
      ))}
      {quote?.__typename === "Quote" && <p>Due today: {quote.total.formatted}</p>}
      <Problems of={quote} />
      <Problems of={added.data?.addCartItem} />
      <button
        disabled={added.loading || quote?.__typename !== "Quote"}
        onClick={() => addItem({ variables: { cart, item } })}
      >
        Add to cart
      </button>
    </div>
  );
}

function Control({ option, onAnswer }: { option: Option; onAnswer: (answer: Omit<OptionInput, "option">) => void }) {
  switch (option.type) {
    case "DROPDOWN":
    case "RADIO":
      return (
        <select defaultValue={option.defaultValue ?? ""} onChange={({ target }) => onAnswer({ value: target.value })}>
          {!option.defaultValue && <option />}
          {option.values.map((each) => <option key={each.key} value={each.key}>{each.name}</option>)}
        </select>
      );
    case "CHECKBOX":
      return (
        <input
          type="checkbox"
          defaultChecked={option.defaultChecked ?? false}
          onChange={({ target }) => onAnswer({ checked: target.checked })}
        />
      );
    case "QUANTITY":
      return (
        <input
          type="number"
          defaultValue={option.defaultQuantity ?? 0}
          onChange={({ target }) => onAnswer({ quantity: Math.trunc(Number(target.value)) })}
        />
      );
    default:
      return (
        <input
          type={option.type === "SECRET" ? "password" : "text"}
          onChange={({ target }) => onAnswer({ text: target.value })}
        />
      );
  }
}
