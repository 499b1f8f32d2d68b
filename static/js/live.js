// Live forms work without this file. It tells the visitor when an update has failed, and smooths typing.

function showFailure(form) {
  const notice = form?.querySelector("[data-failure]");
  if (notice) notice.hidden = false;
}

// htmx would swap an error page into the form, and the entries would be lost.
document.addEventListener("htmx:after:request", (event) => {
  const form = event.target.closest("[data-live]");
  const { status, raw } = event.detail.ctx.response;
  if (form && (status >= 400 || raw.redirected)) {
    event.preventDefault();
    showFailure(form);
  }
});

document.addEventListener("htmx:error", (event) => showFailure(event.target.closest?.("[data-live]")));

document.addEventListener("click", (event) => {
  event.target.closest("[data-retry]")?.form.dispatchEvent(new Event("retry"));
});

document.addEventListener("input", ({ target }) => {
  if (target.type === "range") document.getElementById(`${target.id}-shown`).textContent = target.value;
});

// A half-typed domain is not yet a mistake, so a typed answer is sent once it is finished.
document.addEventListener("input", (event) => event.target.matches("[data-typed]") && event.stopPropagation(), true);
document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-typed]")) target.form.dispatchEvent(new Event("retry"));
});
