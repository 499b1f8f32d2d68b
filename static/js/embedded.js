// Runs in an embedded order form, and tells embed.js on the seller's page how tall the form is.

const tellHeight = () => parent.postMessage({ tillhouseHeight: document.body.offsetHeight }, "*");

new ResizeObserver(tellHeight).observe(document.body);
addEventListener("message", ({ data }) => data === "tillhouse:height?" && tellHeight());
