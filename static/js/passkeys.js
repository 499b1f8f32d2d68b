// Asks the browser for a passkey, and posts its answer with the form.

document.addEventListener("submit", async (event) => {
  if (!event.submitter?.matches("[data-asks-passkey]")) return;
  event.preventDefault();
  const form = event.target;
  const options = JSON.parse(form.dataset.options);
  try {
    const credential = await (form.dataset.passkey === "create"
      ? navigator.credentials.create({ publicKey: PublicKeyCredential.parseCreationOptionsFromJSON(options) })
      : navigator.credentials.get({ publicKey: PublicKeyCredential.parseRequestOptionsFromJSON(options) }));
    form.elements.passkey.value = JSON.stringify(credential);
    form.submit();
  } catch {
    form.querySelector("[data-failure]").hidden = false;
  }
});
