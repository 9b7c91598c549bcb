// Comforts for every page. Each page works without them.
"use strict";

// A menu is a <details>: close it on Escape or a click elsewhere.
const openMenus = () => document.querySelectorAll("details.menu[open]");
document.addEventListener("click", ({ target }) => {
  for (const menu of openMenus()) menu.open = menu.contains(target);
});
document.addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  for (const menu of openMenus()) {
    menu.open = false;
    menu.querySelector("summary").focus();
  }
});

// An anchor inside a tab's link stands for a part of that tab.
function followAnchor() {
  const tab = document.getElementById(location.hash.slice(1))?.closest(".tabs a");
  if (tab) location.replace(tab.href + location.hash);
}
followAnchor();
addEventListener("hashchange", followAnchor);

// <button data-copy="id" hidden> copies that field. Browsers offer the clipboard only on HTTPS and localhost.
for (const button of document.querySelectorAll("[data-copy]")) {
  button.hidden = !navigator.clipboard;
  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(document.getElementById(button.dataset.copy).value);
    button.textContent = "Copied";
  });
}

// htmx leaves the page as it was when a request fails, and old numbers must not pass for new ones.
const notice = document.getElementById("request-failed");
function reportFailure(cause) {
  notice.textContent = `${cause} What you see may be out of date; what you typed is still here.`;
  notice.hidden = false;
}
const causes = {
  401: "You have been signed out. Sign in again in another tab.",
  403: "The server refused this request.",
  413: "That is more than the server accepts at once.",
};
document.addEventListener("htmx:sendError", () => reportFailure("The server cannot be reached."));
document.addEventListener("htmx:responseError", ({ detail: { xhr } }) =>
  reportFailure(causes[xhr.status] ?? `The server answered with error ${xhr.status}.`),
);
document.addEventListener("htmx:afterRequest", ({ detail }) => {
  if (detail.successful) notice.hidden = true;
});

// Signing in again, in any tab, changes the CSRF token; the cookie always has the current one.
const currentToken = () => document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1];
function refreshTokens() {
  const token = currentToken();
  if (!token) return;
  for (const field of document.querySelectorAll("[name=csrfmiddlewaretoken]")) field.value = token;
  if (document.body.hasAttribute("hx-headers")) {
    document.body.setAttribute("hx-headers", JSON.stringify({ "X-CSRFToken": token }));
  }
}
document.addEventListener("submit", refreshTokens, true);
document.addEventListener("htmx:confirm", refreshTokens);
