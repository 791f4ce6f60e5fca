// Text with a formula in it.

export default function ({ parentElement, data }) {
  const host = parentElement.querySelector(".host");
  if (host.html !== data.html) host.innerHTML = host.html = data.html;
}
