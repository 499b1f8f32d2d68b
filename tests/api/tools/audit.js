// Runs the GraphQL-over-HTTP audits against a server: node audit.js URL
import { auditServer } from "graphql-http";

const results = await auditServer({ url: process.argv[2] });
const failed = results.filter((result) => result.status !== "ok");
for (const { name, reason } of failed) console.error(`${name}: ${reason}`);
console.log(`${results.length - failed.length} of ${results.length} audits pass`);
process.exit(failed.length ? 1 : 0);
