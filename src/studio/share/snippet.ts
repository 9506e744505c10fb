function attribute(text: string): string {
  return text.replace(/[&"<>]/g, (sign) => (sign === "&" ? "&amp;" : `&#${sign.charCodeAt(0)};`));
}

/** HTML for a course page. The title may be a stranger's, so it is escaped. */
export function iframeSnippet(address: string, title: string): string {
  return `<iframe src="${attribute(address)}" title="${attribute(title)}" width="100%" height="600" style="border: 0" loading="lazy" allow="clipboard-write; fullscreen" allowfullscreen></iframe>`;
}
