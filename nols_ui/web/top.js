// A link within one page leaves the scroll position alone, so a new chapter would open at its foot.
export default function ({ parentElement, data }) {
  const host = parentElement.querySelector(".host");
  host.replaceChildren(document.createElement("span"));
  if (host.part !== data.part) document.querySelector("[data-testid=stMain]")?.scrollTo(0, 0);
  host.part = data.part;
}
