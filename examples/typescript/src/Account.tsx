import { useMutation, useQuery } from "@apollo/client/react";
import { AccountDocument, PayInvoiceDocument, SignInDocument } from "./generated";
import { Problems } from "./Problems";

export function SignIn({ onSignedIn }: { onSignedIn: (token: string) => void }) {
  const [signIn, { data }] = useMutation(SignInDocument, {
    onCompleted: (done) => done.signIn.__typename === "Session" && onSignedIn(done.signIn.token),
  });
  const send = (form: FormData) =>
    void signIn({ variables: { email: `${form.get("email")}`, password: `${form.get("password")}` } });
  return (
    <form action={send}>
      <h1>Sign in</h1>
      <label>Email <input name="email" type="email" /></label>
      <label>Password <input name="password" type="password" /></label>
      <Problems of={data?.signIn} />
      <button>Sign in</button>
    </form>
  );
}

export function Account() {
  const account = useQuery(AccountDocument).data?.me;
  const [payInvoice, paying] = useMutation(PayInvoiceDocument, {
    onCompleted: ({ payInvoice: result }) => result.__typename === "PaymentRedirect" && location.assign(result.url),
  });
  if (!account) return null;

  const result = paying.data?.payInvoice;
  const pay = (invoice: string) => payInvoice({ variables: { input: { invoice, gateway: "sandbox", token: "ok" } } });
  return (
    <section aria-label="Account">
      <h2>{account.name}</h2>
      <h3>Subscriptions</h3>
      <ul>
        {account.subscriptions.nodes.map((each) => <li key={each.id}>{each.plan.name}: {each.status}</li>)}
      </ul>
      <h3>Invoices</h3>
      <Problems of={result} />
      {result?.__typename === "Payment" && result.message && <p role="alert">{result.message}</p>}
      <ul>
        {account.invoices.nodes.map((each) => (
          <li key={each.id}>
            {each.number}: {each.status}{" "}
            {each.status === "OPEN" && (
              <button disabled={paying.loading} onClick={() => pay(each.id)}>Pay {each.balance.formatted}</button>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}
