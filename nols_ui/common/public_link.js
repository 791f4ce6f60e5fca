// This page's address with that query, or null if other people could not open it.

export function publicLink(query = "", address = location.href) {
  const url = new URL(address);
  const own = /^(localhost|.*\.localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/.test(url.hostname);
  if (own || !url.protocol.startsWith("http")) return null;
  url.search = query;
  return url.href;
}
