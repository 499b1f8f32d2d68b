// For the seller's own page: makes each embedded order form's frame as tall as the form.

(() => {
  const frames = () => [...document.querySelectorAll('iframe[src*="/embed/order/"]')];

  addEventListener("message", ({ data, source }) => {
    const frame = frames().find((each) => each.contentWindow === source);
    if (frame && data?.tillhouseHeight > 0) frame.style.height = `${data.tillhouseHeight + 1}px`;
  });

  // A frame may have loaded before this script did.
  for (const frame of frames()) frame.contentWindow.postMessage("tillhouse:height?", "*");
})();
