// Text with a formula in it, which st.html would strip.
export default function ({ parentElement, data }) {
  const host = parentElement.querySelector(".host");
  if (host.shownHtml === data.html) return;
  host.shownHtml = data.html;
  host.innerHTML = data.html;
}
