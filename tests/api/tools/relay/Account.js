// What a Relay application would write for a paginated list, and for a part that it refetches.

graphql`
  fragment Account_invoices on Customer
  @argumentDefinitions(count: { type: "Int", defaultValue: 2 }, cursor: { type: "String" })
  @refetchable(queryName: "AccountInvoicesQuery") {
    invoices(first: $count, after: $cursor) @connection(key: "Account_invoices") {
      totalCount
      edges { node { number } }
    }
  }
`;

graphql`
  fragment Account_products on Query
  @argumentDefinitions(count: { type: "Int", defaultValue: 1 }, cursor: { type: "String" })
  @refetchable(queryName: "AccountProductsQuery") {
    products(last: $count, before: $cursor) @connection(key: "Account_products") {
      edges { node { slug } }
    }
  }
`;

graphql`
  fragment Account_order on Order @refetchable(queryName: "AccountOrderQuery") {
    status
  }
`;
