const container = document.getElementById("graphiql");
const { audience, examples } = container.dataset;

// Each role keeps tabs of its own, so that its examples appear when it first signs in.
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
    fetcher: GraphiQL.createFetcher({ url: location.pathname, enableIncrementalDelivery: false }),
    defaultTabs: JSON.parse(examples).map((query) => ({ query })),
    plugins: [GraphiQLPluginExplorer.explorerPlugin({ showAttribution: false })],
    storage,
  }),
);
