const container = document.getElementById("graphiql");
const { audience, examples } = container.dataset;

// Admins keep tabs of their own, so that their examples appear when they first sign in.
const storage = {
  getItem: (key) => localStorage.getItem(`${audience}:${key}`),
  setItem: (key, value) => localStorage.setItem(`${audience}:${key}`, value),
  removeItem: (key) => localStorage.removeItem(`${audience}:${key}`),
  clear: () => localStorage.clear(),
  get length() {
    return localStorage.length;
  },
};

ReactDOM.createRoot(container).render(
  React.createElement(GraphiQL, {
    fetcher: GraphiQL.createFetcher({ url: "/graphql", enableIncrementalDelivery: false }),
    defaultTabs: JSON.parse(examples).map((query) => ({ query })),
    storage,
  }),
);
