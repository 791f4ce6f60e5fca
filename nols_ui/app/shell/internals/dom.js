// All that the scripts assume about Streamlit's page. See __init__.py.

export function pageLinkAt(node) {
  return node.closest?.('[data-testid="stPageLink-NavLink"]');
}

export function pageLinkIn(containerKey) {
  return document.querySelector(`.st-key-${containerKey} a`);
}

export function plotlyChartIn(containerKey) {
  return document.querySelector(`.st-key-${containerKey} .js-plotly-plot`);
}

// Streamlit takes this for Back or Forward, and so opens the page and the work that the address names.
export function openAddress(address) {
  history.pushState({}, "", address);
  dispatchEvent(new PopStateEvent("popstate"));
}

// A plain click on such a link opens its page without loading the app again.
export function followLinks(host, selector) {
  host.onclick = (event) => {
    const link = event.target.closest(selector);
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    scrollToTop();
    openAddress(link.href);
  };
}

// Streamlit's dialogs, such as the one for a lost server, would switch this part of the page off with the rest.
export function spareFromDialogs(node) {
  node.dataset.reactAriaTopLayer = true;
}

export function scrollToTop() {
  document.querySelector('[data-testid="stMain"]')?.scrollTo(0, 0);
}

// Calls back with true or false whenever the socket comes or goes, until the returned function is called.
export function watchConnection(changed) {
  const app = document.querySelector('[data-testid="stApp"]');
  const observer = new MutationObserver(() => changed(app.dataset.testConnectionState === "CONNECTED"));
  observer.observe(app, { attributeFilter: ["data-test-connection-state"] });
  return () => observer.disconnect();
}

// Calls back once the run has ended and its widgets hold their new values, unless the returned function is called.
export function afterRun(ended) {
  const app = document.querySelector('[data-testid="stApp"]');
  let wasIdle = false;
  const timer = setInterval(() => {
    const idle = app.dataset.testScriptState === "notRunning";
    if (idle && wasIdle) {
      clearInterval(timer);
      ended();
    }
    wasIdle = idle;
  }, 40);
  return () => clearInterval(timer);
}
