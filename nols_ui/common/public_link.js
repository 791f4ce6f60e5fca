// This page's address with the given query. Null for a file or a loopback address, which others could not open.

export function publicLink(query = "", address = location.href) {
  const url = new URL(address);
  const isLoopback = /^(localhost|.*\.localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/.test(url.hostname);
  if (isLoopback || !url.protocol.startsWith("http")) return null;
  url.search = query;
  return url.href;
}
