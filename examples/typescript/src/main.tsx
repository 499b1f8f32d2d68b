import { ApolloClient, HttpLink, InMemoryCache } from "@apollo/client";
import { SetContextLink } from "@apollo/client/link/context";
import { ApolloProvider } from "@apollo/client/react";
import { useState } from "react";
import { createRoot } from "react-dom/client";
import { Account, SignIn } from "./Account";
import { Cart } from "./Cart";
import { Products } from "./Products";

const root = document.getElementById("root")!;

const withToken = new SetContextLink(() => {
  const token = sessionStorage.getItem("token");
  return { headers: token ? { authorization: `Bearer ${token}` } : {} };
});

const client = new ApolloClient({
  link: withToken.concat(new HttpLink({ uri: root.dataset.api })),
  cache: new InMemoryCache(),
});

function Storefront() {
  const [token, setToken] = useState(sessionStorage.getItem("token"));
  const [cart, setCart] = useState<string>();

  function signedIn(newToken: string) {
    sessionStorage.setItem("token", newToken);
    setToken(newToken);
  }

  if (!token) return <SignIn onSignedIn={signedIn} />;
  return (
    <>
      <Products cart={cart} onAdded={setCart} />
      {cart && <Cart id={cart} onOrdered={() => setCart(undefined)} />}
      <Account />
    </>
  );
}

createRoot(root).render(
  <ApolloProvider client={client}>
    <Storefront />
  </ApolloProvider>,
);
