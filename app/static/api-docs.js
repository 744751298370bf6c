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
