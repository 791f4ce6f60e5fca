// All that the scripts assume about Streamlit's page. If a release changes a node, only the named feature is lost.
const POLL_MS = 40;

const appNode = () => document.querySelector('[data-testid="stApp"]');

// The link to another page that `node` lies in, if any. Without it, such a link does not wait for an edit to arrive.
export function pageLinkAt(node) {
  return node.closest?.('[data-testid="stPageLink-NavLink"]');
}

// Without it, the student must click the link "Opening …" themselves.
export function pageLinkIn(containerKey) {
  return document.querySelector(`.st-key-${containerKey} a`);
}

// Without it, a Plotly chart cannot be saved as a picture.
export function plotlyChartIn(containerKey) {
  return document.querySelector(`.st-key-${containerKey} .js-plotly-plot`);
}

// Opens an address of the app without loading the app again: Streamlit takes the event for Back or Forward.
// On a page that is not as expected, it loads the address in the ordinary way.
export function openAddress(address) {
  if (!appNode()) {
    location.assign(address);
    return;
  }
  history.pushState({}, "", address);
  dispatchEvent(new PopStateEvent("popstate"));
}

// Sends plain clicks on the links in `host` that match `selector` through openAddress.
export function followLinks(host, selector) {
  host.onclick = (event) => {
    const link = event.target.closest(selector);
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    scrollToTop();
    openAddress(link.href);
  };
}

// Keeps `node` usable under Streamlit's dialogs. Without it, the dialog for a lost server stops the slides.
export function keepAboveDialogs(node) {
  node.dataset.reactAriaTopLayer = true;
}

export function scrollToTop() {
  document.querySelector('[data-testid="stMain"]')?.scrollTo(0, 0);
}

// Calls `onChange` with true or false whenever the socket comes or goes, until the returned function is called.
// Without it, a page waits for the student's next click before it uses a new connection.
export function watchConnection(onChange) {
  const app = appNode();
  const observer = new MutationObserver(() => onChange(app.dataset.testConnectionState === "CONNECTED"));
  if (app) observer.observe(app, { attributeFilter: ["data-test-connection-state"] });
  return () => observer.disconnect();
}

// Calls `onEnd` once the run has ended and its widgets hold their new values, unless the returned function is called
// first. Without it, `onEnd` is called after a short wait.
export function afterRun(onEnd) {
  let wasIdle = false;
  const timer = setInterval(() => {
    const isIdle = (appNode()?.dataset.testScriptState ?? "notRunning") === "notRunning";
    if (isIdle && wasIdle) {
      clearInterval(timer);
      onEnd();
    }
    wasIdle = isIdle;
  }, POLL_MS);
  return () => clearInterval(timer);
}
