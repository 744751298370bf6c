// Swagger UI takes many seconds over the whole API, and again for each route that is opened. So it gets one section.

const docs = document.getElementById("api-docs");

function sectionOf(api, tag) {
  const paths = {};
  for (const [path, operations] of Object.entries(api.paths)) {
    const own = Object.entries(operations).filter(([, { tags }]) => tags.includes(tag));
    if (own.length) paths[path] = Object.fromEntries(own);
  }
  const schemas = {};
  const addNamedIn = (part) => {
    for (const [, name] of JSON.stringify(part).matchAll(/"#\/components\/schemas\/([^"]+)"/g)) {
      if (!(name in schemas)) addNamedIn((schemas[name] = api.components.schemas[name]));
    }
  };
  addNamedIn(paths);
  return { ...api, paths, components: { ...api.components, schemas } };
}

function listSections(tags, current) {
  for (const tag of tags) {
    const link = document.getElementById("api-sections").appendChild(document.createElement("a"));
    link.textContent = tag;
    link.href = `?${new URLSearchParams({ section: tag })}`;
    if (tag === current) link.ariaCurrent = "page";
  }
}

// "Try it out" acts as whoever is signed in, unless they give a token.
function requestInterceptor(request) {
  if (request.method && request.method !== "GET" && !request.headers.Authorization) {
    request.headers["X-CSRF-Token"] = docs.dataset.csrfToken;
  }
  return request;
}

async function show() {
  const reply = await fetch("/openapi.json").catch(() => null);
  if (!reply?.ok) return (docs.firstElementChild.textContent = "The reference could not be loaded. Try again.");
  const api = await reply.json();
  const tags = new Set(Object.values(api.paths).flatMap((operations) => Object.values(operations).flatMap(({ tags }) => tags)));
  const asked = new URLSearchParams(location.search).get("section");
  const current = tags.has(asked) ? asked : [...tags][0];
  listSections(tags, current);
  const spec = sectionOf(api, current);
  SwaggerUIBundle({ spec, domNode: docs, validatorUrl: null, defaultModelsExpandDepth: 0, requestInterceptor });
}

// Swagger UI leaves its fields without names, and its scrolling code out of the keyboard's reach.
new MutationObserver(() => {
  for (const field of docs.querySelectorAll("[data-param-name] :is(select, input), textarea")) {
    field.ariaLabel ??= field.closest("[data-param-name]")?.dataset.paramName ?? "Request body";
  }
  for (const code of docs.querySelectorAll("pre")) code.tabIndex = 0;
}).observe(docs, { childList: true, subtree: true });

show();
