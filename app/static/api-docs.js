const docs = document.getElementById("api-docs");

SwaggerUIBundle({
  url: "/openapi.json",
  domNode: docs,
  validatorUrl: null,
  docExpansion: "none", // from 150 open rows on, it draws only those in sight, which the browser's search then misses
  defaultModelsExpandDepth: 0,
  // "Try it out" acts as whoever is signed in, unless they give a token.
  requestInterceptor(request) {
    if (request.method && request.method !== "GET" && !request.headers.Authorization) {
      request.headers["X-CSRF-Token"] = docs.dataset.csrfToken;
    }
    return request;
  },
});

// Swagger UI leaves its fields without names, and its scrolling code out of the keyboard's reach.
new MutationObserver(() => {
  for (const field of docs.querySelectorAll("[data-param-name] :is(select, input), textarea")) {
    field.ariaLabel ??= field.closest("[data-param-name]")?.dataset.paramName ?? "Request body";
  }
  for (const code of docs.querySelectorAll("pre")) code.tabIndex = 0;
}).observe(docs, { childList: true, subtree: true });
