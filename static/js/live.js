// Live forms work without this file. It only tells the visitor when an update has failed.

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
