// `node server.js populate FILE` fills the database; `node server.js` serves it.
const vendure = require("@vendure/core");
const { populate } = require("@vendure/core/cli");

const populating = process.argv[2] === "populate";

const config = {
  apiOptions: { hostname: "127.0.0.1", port: Number(process.env.PORT) },
  authOptions: {
    tokenMethod: "bearer",
    requireVerification: false,
    superadminCredentials: { identifier: "bench", password: require("node:crypto").randomUUID() },
  },
  dbConnectionOptions: { type: "postgres", url: process.env.DATABASE_URL, synchronize: populating },
  paymentOptions: { paymentMethodHandlers: [vendure.dummyPaymentHandler] },
  orderOptions: {
    process: [vendure.configureDefaultOrderProcess({ arrangingPaymentRequiresShipping: false })],
  },
  logger: new vendure.DefaultLogger({ level: vendure.LogLevel.Error }),
  plugins: [vendure.DefaultSearchPlugin.init({ bufferUpdates: populating })],
};

const initialData = {
  defaultLanguage: "en",
  defaultZone: "Americas",
  countries: [{ name: "United States", code: "US", zone: "Americas" }],
  taxRates: [{ name: "Standard", percentage: 0 }],
  shippingMethods: [],
  collections: [],
  paymentMethods: [
    {
      name: "dummy",
      handler: { code: "dummy-payment-handler", arguments: [{ name: "automaticSettle", value: "true" }] },
    },
  ],
};

async function fill(file) {
  const app = await populate(() => vendure.bootstrap(config), initialData, file);
  await app.get(vendure.JobQueueService).start();
  const context = await app.get(vendure.RequestContextService).create({ apiType: "admin" });
  await app.get(vendure.SearchService).reindex(context);
  const database = app.get(vendure.TransactionalConnection).rawConnection;
  const indexed = "SELECT (SELECT COUNT(*) FROM search_index_item) = COUNT(*) AS done FROM product_variant";
  while (!(await database.query(indexed))[0].done) await new Promise((resolve) => setTimeout(resolve, 1000));
  process.exit(0);
}

(populating ? fill(process.argv[3]) : vendure.bootstrap(config)).catch((error) => {
  console.error(error);
  process.exit(1);
});
