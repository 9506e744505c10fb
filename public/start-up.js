// Says why the page is blank if the studio's modules did not load. This is a classic script, which loads where they
// cannot: a sandboxed frame has no origin, and may load modules only from a host that allows every origin.
addEventListener("load", () => {
  if ("started" in document.documentElement.dataset) return;
  const element = (tag, ...content) => {
    const made = document.createElement(tag);
    made.append(...content);
    return made;
  };
  const address = element("a", "Open the model in a tab of its own");
  Object.assign(address, { href: location.href.replace(/&(amp;)?embed=[^&]*/, ""), target: "_blank" });
  const sandboxed = [
    element("h1", "Phasor Studio cannot start in this frame"),
    element("p", address, ". If a click does nothing, use the link's menu."),
    element(
      "p",
      "To the page's author: add ",
      element("code", "allow-same-origin"),
      " to the frame's ",
      element("code", "sandbox"),
      " attribute. For browsers other than Safari, it is enough that the studio's host sends the header ",
      element("code", "Access-Control-Allow-Origin: *"),
      ".",
    ),
  ];
  const cause =
    location.protocol === "file:"
      ? "Browsers do not run it from a file. Put its folder on a web server, or run: phasor serve"
      : "Its files could not be loaded, or this browser is too old. Check the connection, then reload the page.";
  const other = [element("h1", "Phasor Studio could not start"), element("p", cause)];
  const message = element("main", ...(origin === "null" && location.protocol !== "file:" ? sandboxed : other));
  message.style.cssText = "display: block; max-width: 36rem; margin: auto; padding: 1rem; font: 1rem/1.5 system-ui";
  message.firstChild.style.fontSize = "1.25rem";
  document.getElementById("root").replaceChildren(message);
});
