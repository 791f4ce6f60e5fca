export default function ({ parentElement, data }) {
  parentElement.querySelector(".host").replaceChildren(document.createElement("span"));
  const main = document.querySelector("script[type=module][src]");
  // If Streamlit moves its scripts, the first chart just loads Plotly itself.
  const timer = setTimeout(() => data.forEach((name) => import(new URL(name, main.src)).catch(() => {})), 1000);
  return () => clearTimeout(timer);
}
